// Turns the dial with the phone. Phones give their heading from magnetic north.

const FACING_DEGREES = 4;
const PATIENCE_MS = 3000;

/** Returns the degrees from the device's top to the screen's. An iPad's sensors count from portrait,
    as `window.orientation` does, but its `screen.orientation` counts from landscape. */
function screenTurn() {
  return window.orientation ?? screen.orientation?.angle ?? 0;
}

function follow(compass) {
  const [button, status] = [compass.querySelector("button"), compass.querySelector("[role=status]")];
  const { bearing, magnetic } = compass.dataset;

  function say(words) {
    if (status.textContent !== words) status.textContent = words;
  }

  function turn(event) {
    const heading = event.webkitCompassHeading ?? (event.absolute ? event.alpha : null);
    if (heading === null || event.webkitCompassAccuracy < 0) return;
    // Alpha runs anticlockwise, and both are of the device's top rather than the screen's.
    const top = event.webkitCompassHeading ?? 360 - heading;
    const toQibla = (((magnetic - top - screenTurn()) % 360) + 540) % 360 - 180;
    const facing = Math.abs(toQibla) <= FACING_DEGREES;
    compass.querySelector(".dial").setAttribute("transform", `rotate(${(toQibla - bearing).toFixed(1)})`);
    compass.classList.add("live");
    compass.classList.toggle("facing", facing);
    button.hidden = true;
    say(facing ? status.dataset.facing : status.dataset.turn);
  }

  addEventListener("deviceorientationabsolute", turn);
  addEventListener("deviceorientation", turn);

  // An iPhone sends nothing until it is asked, and may only be asked after a tap.
  button.hidden = !(DeviceOrientationEvent.requestPermission && navigator.maxTouchPoints);
  button.addEventListener("click", async () => {
    await DeviceOrientationEvent.requestPermission().catch(() => null);
    setTimeout(() => compass.classList.contains("live") || say(status.dataset.missing), PATIENCE_MS);
  });
}

const compass = document.querySelector(".compass[data-magnetic]");
if (compass && "DeviceOrientationEvent" in window) follow(compass);
