CREATE TABLE sf_auth_sessions (
    session_id     VARCHAR(64) PRIMARY KEY,
    user_id        VARCHAR(1024) NOT NULL,
    created_at     BIGINT NOT NULL, -- this and the next two: milliseconds since the epoch
    last_seen_at   BIGINT NOT NULL,
    expires_at     BIGINT NOT NULL,
    user_agent     VARCHAR(256) NOT NULL,
    address        VARCHAR(64) NOT NULL,
    generation     BIGINT DEFAULT 0 NOT NULL, -- rises with regenerate()
    regenerated_at BIGINT DEFAULT 0 NOT NULL,
    refresh_mark   BIGINT DEFAULT 0 NOT NULL
);
CREATE INDEX sf_auth_sessions_user ON sf_auth_sessions (user_id);
CREATE INDEX sf_auth_sessions_expiry ON sf_auth_sessions (expires_at);
