CREATE TABLE sf_auth_factors (
    user_hash VARCHAR(64) PRIMARY KEY, -- SHA-256 of the user's id, in hex
    version   BIGINT NOT NULL,
    factors   VARCHAR(100000) NOT NULL -- JSON. In MySQL and MariaDB: MEDIUMTEXT CHARACTER SET utf8mb4
);
