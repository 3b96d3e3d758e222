import { LitElement, html, css } from 'lit';
import { JsonRpc } from 'jsonrpc';
import { sampleUsers } from 'build-time-data';

/** The Dev UI card: where sign-ins come back to, what is protected, and a link for each sample user. */
export class QwcSfAuthCard extends LitElement {
    static styles = css`
        :host { display: block; padding: 10px; font-size: var(--lumo-font-size-s); overflow-wrap: anywhere; }
        h3 { margin: 10px 0 2px; font-size: var(--lumo-font-size-xs); font-weight: 600; color: var(--lumo-secondary-text-color); }
        h3:first-child { margin-top: 0; }
        ul { margin: 0; padding: 0; list-style: none; }
        a { color: var(--lumo-primary-text-color); }
    `;

    static properties = {
        _app: { state: true },
    };

    connectedCallback() {
        super.connectedCallback();
        new JsonRpc('quarkus-sf-auth')
            .overview({ origin: window.location.origin })
            .then((response) => (this._app = response.result));
    }

    render() {
        if (!this._app) {
            return html`Loading…`;
        }
        const users = Object.entries(sampleUsers);
        return html`
            <h3>Callback URLs</h3>
            ${this._list(this._app.callbackUrls)}
            <h3>Protected paths</h3>
            ${this._app.protectedPaths.length ? this._list(this._app.protectedPaths) : 'None'}
            <h3>Sign in</h3>
            <ul>
                ${users.length
                    ? users.map(([id, name]) => html`
                        <li><a href=${this._signInAs(id)} @click=${this._switchUser}>Sign in as ${name}</a> (id ${id})</li>`)
                    : html`<li><a href=${this._app.loginUrl}>Sign in at ${this._app.provider}</a></li>`}
            </ul>
        `;
    }

    _list(items) {
        return html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
    }

    _signInAs(id) {
        return `${this._app.provider}/sign-in-as?${new URLSearchParams({ user_id: id, login: this._app.loginUrl })}`;
    }

    // A sign-in never replaces a live session, so end that first.
    _switchUser(event) {
        event.preventDefault();
        const link = event.currentTarget.href;
        fetch(this._app.logoutUrl, { method: 'POST', redirect: 'manual' }).finally(() => window.location.assign(link));
    }
}

customElements.define('qwc-sf-auth-card', QwcSfAuthCard);
