// "Use my location". Browsers give it only over HTTPS or on the machine itself.
const locate = document.getElementById("locate");

if (locate && window.isSecureContext && navigator.geolocation) {
  const button = locate.querySelector("button");
  const failure = locate.querySelector("[role=alert]");

  const found = ({ coords }) => {
    const address = new URL(location.href);
    address.searchParams.delete("q");
    address.searchParams.set("at", `${coords.latitude.toFixed(5)}, ${coords.longitude.toFixed(5)}`);
    button.disabled = false;
    location.assign(address);
  };
  const failed = () => {
    button.disabled = false;
    failure.hidden = false;
  };

  locate.hidden = false;
  button.addEventListener("click", () => {
    button.disabled = true;
    failure.hidden = true;
    navigator.geolocation.getCurrentPosition(found, failed, { enableHighAccuracy: true, timeout: 15000 });
  });
}

// A custom method has no times until its angles are given.
document.addEventListener("change", ({ target }) => {
  if (target.id !== "id_method" || target.value !== "custom") return;
  document.getElementById("id_fajr_angle").closest("details").open = true;
});
