"""Uses the pages in headless Chromium.

The arguments are the address of a served kitchen that has baba ganoush, and a folder that holds a
published site under `book/`.
"""

import functools
import os
import shutil
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from selenium.webdriver import Chrome, ChromeOptions, ChromeService
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

LAYOUT_FAULTS = """
const faults = [];
const page = document.documentElement;
if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
for (const text of document.querySelectorAll(".node text")) {
  const [line, box] = [text.getBBox(), text.parentNode.querySelector("rect").getBBox()];
  const fits = line.x >= box.x && line.x + line.width <= box.x + box.width
    && line.y >= box.y && line.y + line.height <= box.y + box.height;
  if (!fits) faults.push(`clipped: ${text.textContent}`);
}
for (const { name } of performance.getEntriesByType("resource")) {
  if (new URL(name).origin !== location.origin) faults.push(`loaded ${name}`);
}
return faults;
"""


def start_browser() -> Chrome:
    options = ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS + (["--no-sandbox"] if is_root else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    browser = Chrome(options=options, service=ChromeService(shutil.which("chromedriver")))
    browser.implicitly_wait(60)
    return browser


def set_width(browser: Chrome, width: int) -> None:
    metrics = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


def find(browser: Chrome, selector: str) -> WebElement:
    return browser.find_element(By.CSS_SELECTOR, selector)


def check_page(browser: Chrome) -> None:
    """At phone and desktop width nothing sticks out, and the console has no error."""
    for width in (360, 1280):
        set_width(browser, width)
        faults = browser.execute_script(LAYOUT_FAULTS)
        assert not faults, (browser.current_url, width, faults)
    errors = browser.execute("getLog", {"type": "browser"})["value"]
    assert not errors, errors


def search_and_open(browser: Chrome, words: str) -> None:
    """By keyboard alone: past the form, the next stop is the first result."""
    find(browser, "#search input").send_keys(words)
    WebDriverWait(browser, 60).until(lambda _: "found" in find(browser, "#status").text)
    check_page(browser)
    controls = find(browser, "#search").find_elements(By.CSS_SELECTOR, "input, select, button")
    for key in [Keys.TAB] * len(controls) + [Keys.ENTER]:
        browser.switch_to.active_element.send_keys(key)
    find(browser, ".ingredients")
    check_page(browser)


def use_server(browser: Chrome, url: str) -> None:
    browser.get(url)
    search_and_open(browser, "baba gan")
    assert len(browser.find_elements(By.CSS_SELECTOR, "svg .node")) == 31

    browser.get(f"{url}recipe/carrot-soup")
    Select(find(browser, "#ingredient")).select_by_visible_text("raw carrot")
    find(browser, "#with").send_keys("onion", Keys.ENTER)
    assert "onion" in find(browser, "#result-1 .beside ins").text.lower()
    find(browser, "#result-1 summary").click()
    assert "raw onion" in find(browser, "#result-1 svg .primary").text
    assert "chopped onion" in find(browser, "#result-1 svg .secondary").text
    assert "onion" in find(browser, "#result-1 .method").text
    check_page(browser)

    browser.get(f"{url}recipe/buttered-spaghetti")
    find(browser, "#diet summary").click()
    find(browser, "#diet [value=vegan]").click()
    find(browser, ".substitute button").click()
    assert "Replace butter" in find(browser, "#result-1 .changes").text

    browser.find_element(By.LINK_TEXT, "Query").click()
    find(browser, "#query").clear()
    find(browser, "#query").send_keys("SELECT ?food { k:raw-carrot rg:food ?food }")
    find(browser, "#query").send_keys(Keys.CONTROL, Keys.ENTER)
    assert find(browser, "td").text == "k:carrot"
    check_page(browser)
    find(browser, "td a").click()
    assert "FOODON" in find(browser, ".about").text
    check_page(browser)


def use_site(browser: Chrome, index: str) -> None:
    browser.get(index)
    search_and_open(browser, "ONERROR carrot")
    assert find(browser, "h1").text.lower().startswith("</script><img")


def main(url: str, folder: str) -> None:
    files = functools.partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), files) as host, start_browser() as browser:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        use_server(browser, url)
        use_site(browser, f"http://127.0.0.1:{host.server_port}/book/")
        use_site(browser, Path(folder, "book", "index.html").as_uri())


if __name__ == "__main__":
    main(*sys.argv[1:])
