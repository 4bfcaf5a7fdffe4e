"""The app behind nginx as docs/server.md sets it up, and with each way of knowing a visitor."""

import re
import shutil
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from reorder._support import paths
from scripts.driver import Driver
from scripts.local_app import STREAMLIT_RUN, LocalApp, free_port
from scripts.sections import DOCS
from tests.browser.identity_provider import identity_provider
from tests.helpers import until

TOWNSHIPS = paths.DATASETS / "townships.csv"
UNDER_A_PATH = {"STREAMLIT_SERVER_BASE_URL_PATH": "reorder"}


@contextmanager
def nginx(app, folder, more=""):
    location = re.search(r"```nginx\n(.*?)```", (DOCS / "server.md").read_text(), re.DOTALL)[1]
    location = location.replace("8501", str(app.port)).replace("proxy_pass", f"{more} proxy_pass")
    port = free_port()
    places = " ".join(
        f"{kind}_temp_path {folder};"
        for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (settings := folder / f"{port}.conf").write_text(
        f"daemon off; master_process off; pid {settings}.pid; events {{}} "
        f"http {{ access_log off; {places} server {{ listen 127.0.0.1:{port}; {location} }} }}"
    )
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if program is None:
        pytest.skip("nginx is not installed")
    with subprocess.Popen([program, "-e", "stderr", "-c", settings]) as process:
        try:
            until(folder.joinpath(f"{port}.conf.pid").exists)
            yield SimpleNamespace(url=f"http://127.0.0.1:{port}/reorder", log=app.log)
        finally:
            process.terminate()


def listed(user):
    user.page.get_by_role("heading", name="Sessions").wait_for()
    return user.page.get_by_role("button", name="Open", exact=True).count()


def sessions(user):
    user.visit("/sessions")
    return listed(user)


def test_under_a_sub_path_with_and_without_cookies(visitor, tmp_path):
    with LocalApp(tmp_path, env=UNDER_A_PATH) as app:
        with nginx(app, tmp_path) as proxy:
            user = visitor(proxy)
            user.visit()
            user.upload(TOWNSHIPS)
            user.go("Arrange")
            user.press("Share")
            user.press("Make a link")
            guest = visitor(proxy)
            guest.visit(user.link(f"{proxy.url}/arrange?shared="))
            assert guest.labels("board") == user.labels("board")
            user.page.keyboard.press("Escape")
            assert guest.download() == user.download()
            assert (sessions(user), sessions(guest)) == (1, 0)
        with nginx(app, tmp_path, 'proxy_set_header Cookie "";') as proxy:
            user = visitor(proxy)
            user.visit("/compare?example=moods&methods=fvs,mds")
            user.press("Keep", user.panel("mds"))
            expect(user.page.get_by_text("gets no cookie")).to_be_visible()
            user.go("Sessions")
            user.press("Recovery link")
            user.press("Make a recovery link")
            user.page.keyboard.press("Escape")
            user.go("Compare")
            user.page.reload()
            expect(user.panel("mds").get_by_role("button", name="Kept")).to_be_visible()
            other = visitor(proxy)
            other.visit("/sessions?" + user.page.url.partition("?")[2])
            other.press("Recovery link")
            other.press("Make a recovery link")
            expect(user.page.get_by_test_id("stAlertContentError")).to_contain_text("recovery link")
            expect(user.panel("mds")).to_have_count(0)
            assert listed(other) == 1


def test_a_proxy_names_the_user(visitor, tmp_path):
    settings = {"REORDER_USER_HEADER": "X-User", "REORDER_MAX_GALLERY": "0"}  # as on a demo
    with LocalApp(tmp_path, env=UNDER_A_PATH | settings) as app:
        with nginx(app, tmp_path, "proxy_set_header X-User first;") as proxy:
            user = visitor(proxy)
            user.visit("/rank?example=barley&methods=fvs")
            user.save("mine")
            again = visitor(proxy)
            assert sessions(again) == 1
            expect(again.page.get_by_role("tab")).to_have_text(["Yours", "Bin"])
        with nginx(app, tmp_path, "proxy_set_header X-User second;") as proxy:
            assert sessions(visitor(proxy)) == 0
        with nginx(app, tmp_path) as proxy:
            (nobody := visitor(proxy)).visit("/sessions")
            expect(nobody.page.get_by_text("did not get your name")).to_be_visible()


def test_signing_in_replaces_the_browsers_identity(visitor, tmp_path):
    secrets = tmp_path / "secrets.toml"
    app = LocalApp(
        tmp_path, [*STREAMLIT_RUN[:-1], "--secrets.files", str(secrets), "--server.port"]
    )
    with identity_provider() as provider:
        secrets.write_text(
            f'[auth]\nredirect_uri = "{app.url}/oauth2callback"\ncookie_secret = "{"x" * 40}"\n'
            f'client_id = "reorder"\nclient_secret = "none"\n'
            f'server_metadata_url = "{provider.url}/about"'
        )

        def signed_in(name, path="/"):
            user, provider.name = visitor(app, also=provider.url), name
            user.visit(path)
            user.page.get_by_role("button", name="Sign in").click()
            user.page.locator("figure").first.wait_for()
            user.settle()
            return user

        with app:
            first = signed_in("first", "/arrange?example=townships")
            first.press("Share")
            first.press("Make a link")
            link = first.link("/arrange?shared=")
            second = signed_in("second", link)
            assert second.page.url == app.url + link
            assert second.labels("board") == first.labels("board")
            assert sessions(second) == 0

            again = signed_in("first")
            (other_tab := Driver(again.page.context.new_page(), app.url)).visit()
            assert sessions(again) == 1
            again.page.get_by_role("button", name="Sign out").click()
            for tab in (again, other_tab):
                expect(tab.page.get_by_role("button", name="Sign in")).to_be_visible()
