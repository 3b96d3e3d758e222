// A request made anew has lost the mode "navigate".
self.addEventListener('activate', event => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', event =>
  event.respondWith(fetch(event.request.url, { headers: event.request.headers, redirect: 'manual' })));
