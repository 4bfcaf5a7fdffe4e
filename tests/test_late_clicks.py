from types import SimpleNamespace
from unittest import mock

import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

from reorder.ui.shell import late_clicks


def test_a_click_on_the_last_runs_button_gets_this_runs_file_and_no_other():
    files = MediaFileManager(storage := MemoryMediaFileStorage("/media"))
    with mock.patch(
        "streamlit.runtime.get_instance", lambda: SimpleNamespace(media_file_mgr=files)
    ):
        late_clicks.forward()

    def run(**buttons):
        files.clear_session_refs()
        added = [
            files.add_deferred(lambda made=made: made, "text/plain", name, element_id=name)
            for name, made in buttons.items()
        ]
        files.remove_orphaned_files()
        return added

    figure, table = run(figure=b"old", table=b"table")
    run(figure=b"new", report=b"report")
    assert storage.get_file(files.execute_deferred(figure).rpartition("/")[2]).content == b"new"
    with pytest.raises(MediaFileStorageError):
        files.execute_deferred(table)
