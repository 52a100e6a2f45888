from tests.editing import change

ROOM_LEFT = """boxes => boxes.map(box => {
  const pen = document.createElement("canvas").getContext("2d");
  const style = getComputedStyle(box, "::placeholder");
  pen.font = `${style.fontSize} ${style.fontFamily}`;
  return box.clientWidth - pen.measureText(box.placeholder).width;
})"""


def test_times_with_seconds_fit_their_boxes_on_a_phone(new_page, client, mosque, editor):
    change(mosque, calculation=mosque.calculation | {"rounding": "none"})
    client.force_login(editor)
    cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in client.cookies.items())
    page = new_page(extra_http_headers={"Cookie": cookies})
    page.goto("/manage/m/east-street/days/?time=fajr")
    assert min(page.locator(".month td input").evaluate_all(ROOM_LEFT)) >= 0
