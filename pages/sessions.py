from reorder.ui import session_list, takeaway

takeaway.heading("Saved sessions")
session_list.show()
