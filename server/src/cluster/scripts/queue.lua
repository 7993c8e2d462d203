-- One step on a list of waiters. An entry is 'NODE ACCOUNT TICKET DATA'. Returns the data taken off the list.
local key, step, ticket = KEYS[4], ARGV[2], ARGV[3]
local waiters, taken = {}, {}
for _, entry in ipairs(redis.call('LRANGE', key, 0, -1)) do
  local node, account, held, data = string.match(entry, '^(%S+) (%S+) (%S+) (.*)$')
  if alive(node) then
    table.insert(waiters, { entry = entry, account = account, ticket = held, data = data })
  else
    redis.call('LREM', key, 1, entry)
  end
end

local function take(wanted)
  for place, waiter in ipairs(waiters) do
    if wanted(waiter, place) then
      redis.call('LREM', key, 1, waiter.entry)
      table.insert(taken, waiter.data)
    end
  end
end

if step == 'add' then
  local account, data = ARGV[4], ARGV[5]
  take(function(waiter) return waiter.account == account end)
  redis.call('RPUSH', key, table.concat({ me, account, ticket, data }, ' '))
elseif step == 'remove' then
  take(function(waiter) return waiter.ticket == ticket end)
else
  local seats = tonumber(ARGV[4])
  local due = #waiters >= seats
  for _, waiter in ipairs(waiters) do
    due = due or waiter.ticket == ticket
  end
  take(function(_, place) return due and place <= seats end)
end
return taken
