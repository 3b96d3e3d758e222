// <button id="stay" hidden>Stay signed in</button> <p id="ending" hidden>Save your work: …</p>
const WARN_SECONDS = 120;
let timer;

async function watch(path = "/api/session", method = "GET") {
    clearTimeout(timer);
    timer = setTimeout(watch, 10_000); // In case this call fails.
    const response = await fetch(path, { method, headers: { Accept: "application/json" } });
    if (response.status === 401) {
        location.assign((await response.json()).loginUrl);
    } else if (response.ok) {
        const { seconds, renewable } = await response.json();
        const soon = seconds <= WARN_SECONDS;
        document.getElementById("stay").hidden = !(soon && renewable);
        document.getElementById("ending").hidden = !(soon && !renewable);
        clearTimeout(timer);
        timer = setTimeout(watch, 1000 * (soon ? 10 : Math.min(seconds - WARN_SECONDS, 3600)));
    }
}

document.getElementById("stay").onclick = () => watch("/api/session/renew", "POST");
watch();
