-- Copies a term in the prefix notation, a token a line, with each bound variable replaced by its binder's number.
-- Two terms that differ only in those names come out the same.
local scope, count = {}, 0

local text = io.read("a"):gsub("[%w_' ]+%.", function(names) return (names:gsub("[%w_']+", "\\%0")) end)
for token in text:gsub("[().;]", " %0 "):gmatch "%S+" do
  if token == "(" then
    scope = setmetatable({}, { __index = scope })
  elseif token == ")" then
    scope = getmetatable(scope).__index
  elseif token:find "^\\" then
    count, token = count + 1, token:sub(2)
    scope[token] = "#" .. count
  end
  print(scope[token] or token)
end
