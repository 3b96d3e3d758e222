CREATE TABLE sf_auth_sessions (
    session_id   VARCHAR(64) PRIMARY KEY,
    user_id      VARCHAR(1024) NOT NULL,
    created_at   BIGINT NOT NULL, -- this and the next two: milliseconds since the epoch
    last_seen_at BIGINT NOT NULL,
    expires_at   BIGINT NOT NULL,
    user_agent   VARCHAR(256) NOT NULL,
    address      VARCHAR(64) NOT NULL
);
CREATE INDEX sf_auth_sessions_user ON sf_auth_sessions (user_id);
CREATE INDEX sf_auth_sessions_expiry ON sf_auth_sessions (expires_at);
CREATE TABLE sf_auth_sessions_data (
    session_id VARCHAR(64) PRIMARY KEY,
    version    BIGINT NOT NULL,
    sealed     BYTEA NOT NULL,
    FOREIGN KEY (session_id) REFERENCES sf_auth_sessions (session_id) ON DELETE CASCADE ON UPDATE CASCADE
);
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
    UNIQUE (user_id, slot)
);
INSERT INTO sf_auth_sessions (session_id, user_id, created_at, last_seen_at, expires_at, user_agent, address) VALUES ('c6ECbT4FfmUgt9xSAl-ZoQ', '42', '1798613977323', '1798613977323', '1801205977323', 'Fixture/2', '127.0.0.1');
INSERT INTO sf_auth_sessions_data (session_id, version, sealed) VALUES ('c6ECbT4FfmUgt9xSAl-ZoQ', '8633122154466273981', E'\\x018045e11a572431355fe32b18b945daecc6c917cce81627039e73e9e4410b6839ea637aef17a618fe8d1876fce529b1504ef74a71f8720b417c87732d46b93ce7a11a71a7c9940a079639afda1b06e2a4b541d7097d13b7aa1df30e3cea2f04eef00b3397cbf8d57508a9a2e0a204');
INSERT INTO sf_auth_sessions_tokens (token_hash, token_id, user_id, slot, username, label, scopes, created_at, expires_at, last_used_at) VALUES ('7f690fd6263203ee7447e7eab76770696672f8212e346df8862c1c070191fc8c', 'AbU0TrLkLpVwGdWC7nkgew', '42', '0', 'User 42', 'script', 'orders:read', '1798613977665', '1798700377665', '1798613977763');
