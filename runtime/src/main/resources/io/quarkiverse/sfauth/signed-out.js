// htmx keeps its snapshots under this key: in sessionStorage, or in localStorage in older versions.
for (const store of [sessionStorage, localStorage]) store.removeItem('htmx-history-cache');
{
  // Nothing waits for the request that empties the caches, and it outlives the page. The tag switches off the
  // style sheet that follows this script, which does the same where no script runs.
  const url = document.currentScript.dataset.clear;
  if (url) {
    fetch(url, {keepalive: true});
    document.write('<noscript>');
  }
}
