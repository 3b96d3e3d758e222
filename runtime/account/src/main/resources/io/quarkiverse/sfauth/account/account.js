// Passkeys need this script. Everything else works without it.
addEventListener('DOMContentLoaded', () => {
  const each = (selector, action) => document.querySelectorAll('.sf-auth ' + selector).forEach(action);
  const bytes = text => Uint8Array.from(atob(text.replace(/-/g, '+').replace(/_/g, '/')), c => c.charCodeAt(0));
  const text = buffer => btoa(String.fromCharCode(...new Uint8Array(buffer))).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
  const codesIn = id => [...document.getElementById(id).querySelectorAll('code')].map(code => code.textContent).join('\n');
  const offer = (button, action) => {
    button.hidden = false;
    button.addEventListener('click', action);
  };

  // A reload then asks for the page, and does not send its form again.
  history.replaceState(history.state, '', location.href);

  each('form:not([data-sf-passkey])', form => {
    let sentAt = -Infinity;
    form.addEventListener('submit', event => {
      if (event.timeStamp - sentAt < 3000) event.preventDefault();
      else sentAt = event.timeStamp;
    });
  });

  async function askForPasskey(form) {
    const options = JSON.parse(form.dataset.sfOptions);
    const fields = {ticket: options.challenge};
    options.challenge = bytes(options.challenge);
    if (options.user) options.user.id = bytes(options.user.id);
    for (const known of options.allowCredentials ?? options.excludeCredentials) known.id = bytes(known.id);
    const credential = await navigator.credentials[form.dataset.sfPasskey]({publicKey: options});
    fields.id = text(credential.rawId);
    for (const part of ['clientDataJSON', 'attestationObject', 'authenticatorData', 'signature']) {
      if (credential.response[part]) fields[part] = text(credential.response[part]);
    }
    return fields;
  }

  each('[data-sf-passkey]', form => {
    const problem = form.querySelector('.sf-problem');
    let busy = false;
    form.addEventListener('submit', async event => {
      event.preventDefault();
      if (busy) return;
      busy = problem.hidden = true;
      try {
        for (const [name, value] of Object.entries(await askForPasskey(form))) {
          form.append(Object.assign(document.createElement('input'), {type: 'hidden', name, value}));
        }
        form.submit();
      } catch {
        busy = problem.hidden = false;
      }
    });
  });

  // A phone's number pad has no letters.
  each('[data-sf-letters]', button => offer(button, () => {
    const code = document.getElementById('sf-code');
    code.removeAttribute('inputmode');
    code.labels[0].textContent = button.dataset.sfLetters;
    document.getElementById('sf-hint').textContent = button.dataset.sfHint;
    button.hidden = true;
    code.focus();
  }));

  each('[data-sf-copy]', button => navigator.clipboard && offer(button, async () => {
    await navigator.clipboard.writeText(codesIn(button.dataset.sfCopy));
    button.textContent = button.dataset.sfDone;
  }));

  each('[data-sf-download]', button => offer(button, () => {
    const href = URL.createObjectURL(new Blob([codesIn(button.dataset.sfDownload) + '\n'], {type: 'text/plain'}));
    Object.assign(document.createElement('a'), {href, download: button.dataset.sfFile}).click();
  }));

  each('[data-sf-time]', note => {
    const local = new Date(note.dataset.sfTime).toLocaleTimeString(note.closest('[lang]').lang, {timeStyle: 'short'});
    note.textContent = note.textContent.replace(note.dataset.sfTimeText, local);
  });
});
