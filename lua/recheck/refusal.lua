-- How the second checker says no. Any other error is a fault in the checker, and is not caught.
local refusal = {}

local Refusal = {}

---Refuses unless the condition holds.
---@generic T
---@param condition T
---@param reason string a format
---@return T
function refusal.must(condition, reason, ...)
  return condition or error(setmetatable({ reason = reason:format(...) }, Refusal))
end

---Calls the function, and gives its result; or nil, and the reason why it refused.
---@param work function
---@return any result
---@return string? reason
function refusal.catch(work, ...)
  local finished, result = pcall(work, ...)
  if finished then return result end
  if getmetatable(result) ~= Refusal then error(result, 0) end
  return nil, result.reason
end

return refusal
