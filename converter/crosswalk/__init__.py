"""From one format to another: tables, the routes made of them, and the rules on those routes."""
