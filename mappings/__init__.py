"""Format knowledge as TOML tables; `marcbridge.tables` reads them."""
