// "Near me". The position is cut to about 100 m before it leaves the device.

const button = document.querySelector("[data-near]");
button.hidden = !(isSecureContext && "geolocation" in navigator);
button.addEventListener("click", () => {
  button.disabled = true;
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => {
      button.disabled = false;
      location.search = `?near=${coords.latitude.toFixed(3)},${coords.longitude.toFixed(3)}`;
    },
    () => {
      button.disabled = false;
      document.querySelector("[data-no-location]").hidden = false;
    },
    { maximumAge: 300_000, timeout: 20_000 },
  );
});
