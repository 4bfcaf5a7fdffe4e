from reorder.ui import session_list

session_list.show()
