window.secret = "The secret script";
