CREATE TABLE sf_auth_sessions_data (
    session_id VARCHAR(64) PRIMARY KEY,
    version    BIGINT NOT NULL,
    sealed     BYTEA NOT NULL,
    FOREIGN KEY (session_id) REFERENCES sf_auth_sessions (session_id) ON DELETE CASCADE ON UPDATE CASCADE
);
