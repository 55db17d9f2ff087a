std = "lua54"
max_line_length = 120
-- The contract's examples are kept letter for letter.
files["tests/examples"] = { max_line_length = false }
