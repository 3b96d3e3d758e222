-- The table and one session in format version 1. StoreFixtures has what the row holds.
CREATE TABLE released (
    session_id   VARCHAR(64) PRIMARY KEY,
    user_id      VARCHAR(1024) NOT NULL,
    created_at   BIGINT NOT NULL,
    last_seen_at BIGINT NOT NULL,
    expires_at   BIGINT NOT NULL,
    user_agent   VARCHAR(256) NOT NULL,
    address      VARCHAR(64) NOT NULL
);
CREATE INDEX released_user ON released (user_id);
CREATE INDEX released_expiry ON released (expires_at);
INSERT INTO released VALUES
    ('fixture-session-000001', 'Zoë {李} ''a+b''', 1799996400000, 1800000000000, 1800007200000, 'Fixture/1 "x"', '2001:db8::1');
