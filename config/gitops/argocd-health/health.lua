-- Argo CD's health of a RoutingPlan or a Dispatch, which it passes as obj.

---@type table<string, string>
local byPhase = { Solved = "Healthy", Partial = "Degraded", Failed = "Degraded", Suspended = "Suspended" }

---@type { status: string, message: string }
local health = { status = "Progressing", message = "The operator has not yet seen the latest change" }

if obj.status == nil or obj.status.observedGeneration ~= obj.metadata.generation then
  return health
end
health.status = byPhase[obj.status.phase] or "Progressing"
for _, condition in ipairs(obj.status.conditions or {}) do
  if condition.type == "Ready" then
    health.message = condition.message
  end
end
return health
