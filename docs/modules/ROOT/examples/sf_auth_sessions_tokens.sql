CREATE TABLE sf_auth_sessions_tokens (
    token_hash   VARCHAR(64) PRIMARY KEY, -- SHA-256 of the token, in hex
    token_id     VARCHAR(64) NOT NULL,
    user_id      VARCHAR(1024) NOT NULL,
    slot         INTEGER NOT NULL, -- below tokens.max-per-user
    username     VARCHAR(1024) NOT NULL,
    label        VARCHAR(200) NOT NULL,
    scopes       VARCHAR(2000) NOT NULL, -- with spaces between
    created_at   BIGINT NOT NULL,
    expires_at   BIGINT NOT NULL,
    last_used_at BIGINT NOT NULL, -- 0 for never
    refresh_mark BIGINT DEFAULT 0 NOT NULL,
    UNIQUE (user_id, slot)
);
