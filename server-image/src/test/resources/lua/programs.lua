-- Programs, separated by blank lines, each of which must run to its end. Closures share variables.
local function counter() local n = 0 return function() n = n + 1 return n end, function() return n end end
local bump, peek = counter()
bump() bump()
return peek(), counter()()

-- Each round of a loop has fresh variables.
local fs = {}
for i = 1, 3 do fs[#fs + 1] = function() i = i + 10 return i end end
for k, v in ipairs{'a', 'b'} do fs[#fs + 1] = function() return k .. v end end
local n = 0
while n < 2 do n = n + 1 local m = n fs[#fs + 1] = function() return m end end
repeat local z = n n = n + 1 fs[#fs + 1] = function() return z end until (function() return z > 2 end)()
local out = {}
for i, f in ipairs(fs) do out[i] = f() .. '/' .. f() end
return out

-- Upvalues pass through functions that do not use them.
local a, b = 1, 2
local function outer(p) return function() return function() a, b, p = b, a, p + 1 return p end end end
return outer(5)()(), a, b

-- Multiple assignment evaluates everything first.
local t, i = {}, 1
i, t[i] = i + 1, 'x'
t[i], i = 'y', 7
local a, b, c = (function() return 1, 2, 3, 4 end)()
local d, e = (function() end)()
local f = 1, 2
a, b, c = c, a
return t, i, a, b, c, d, e, f

-- A target may appear in its own value.
local a, b = 1, false
a = b or a
local t = {1}
t = {t, t[1]}
local s = 'x'
s = s .. s .. s
local g = function(x) return x end
g = g(g)(3)
b = a == 1 and not b
return a, t, s, g, b

-- Varargs.
local function count(...) return select('#', ...), ... end
local function rest(_, _, ...) local a, b = ... return a, b, (...), {...}, {..., 'z'} end
local function old(x, ...) return arg.n, arg[1], arg[2] end
return {count()}, {count(nil, nil)}, {rest(1)}, {rest(1, 2, 3, 4, 5)}, {old(1, 2, 3)}, select(-2, 1, 2, 3)

-- Tail calls take no stack.
local function down(n) if n == 0 then return 'done' end return down(n - 1) end
local function spread(n, ...) if n == 0 then return ... end return spread(n - 1, n, ...) end
local callable = setmetatable({}, {__call = function(self, n) if n == 0 then return 0 end return self(n - 1) end})
return down(100000), callable(50000), spread(5)

-- Recursion.
local function fib(n) return n < 2 and n or fib(n - 1) + fib(n - 2) end
local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
return fib(20), depth(15000)

-- Numeric loops.
local out = {}
for i = 10, 1, -3 do out[#out + 1] = i end
for i = 0.1, 0.5, 0.1 do out[#out + 1] = i end
for i = '1', '2' do out[#out + 1] = i i = 99 end
for i = 1, 0 do out[#out + 1] = 'never' end
for i = 1, 3 do for j = 1, 3 do if j > i then break end out[#out + 1] = i * j end end
return out

-- Iterators with one variable and with many.
local function step(limit, i) if i < limit then return i + 1, i * 2, i * 3, i * 4, i * 5 end end
local out = {}
for a in step, 2, 0 do local x, y = a, a out[#out + 1] = x + y end
for a, b, c, d, e, f in step, 2, 0 do out[#out + 1] = {a, b, c, d, e, f} end
return out

-- Operators find metamethods on either side.
local mt = {}
for _, name in ipairs{'add', 'sub', 'mul', 'div', 'mod', 'pow', 'concat', 'unm'} do
  mt['__' .. name] = function(a, b) return name .. type(a) .. type(b) end
end
local v = setmetatable({}, mt)
return v + 1, 1 - v, v * v, '2' / v, v % 2, 2 ^ v, -v, 'a' .. 'b' .. v, v .. 1 .. 2, 1 .. v .. 2

-- Comparison metamethods.
local mt = {__eq = function(a, b) return a.n == b.n end, __lt = function(a, b) return a.n < b.n end}
local function new(n) return setmetatable({n = n}, mt) end
local other = setmetatable({n = 1}, {__eq = function() return true end})
return new(1) == new(1), new(1) ~= new(2), new(1) == other, new(1) <= new(1), new(2) >= new(3), new(2) > new(1)

-- Inheritance and proxies.
local Base = {} Base.__index = Base
function Base:name() return 'I am ' .. self.id end
local Child = setmetatable({}, Base) Child.__index = Child
local log, store = {}, {}
local proxy = setmetatable({}, {__index = function(_, k) return k .. '!' end, __newindex = function(t, k, v)
  log[#log + 1] = k rawset(t, k, v) end, __tostring = function() return 'proxy' end, __metatable = 'locked'})
proxy.a = 1 proxy.a = 2
setmetatable({}, {__newindex = store}).x = 5
return setmetatable({id = 7}, Child):name(), proxy.a, proxy.b, log, store, tostring(proxy), getmetatable(proxy)

-- Userdata.
local u = newproxy(true)
getmetatable(u).__len = function() return 42 end
return type(u), #u, #newproxy(u), getmetatable(newproxy())

-- Coroutines pass values both ways.
local co = coroutine.create(function(a, b)
  local c = coroutine.yield(a + b)
  local d, e = (function() return coroutine.yield(c * 2, nil) end)()
  return d + e, {coroutine.yield()}
end)
local log = {}
for _, args in ipairs{{1, 2}, {5}, {3, 4}, {7, 8, 9}, {}} do
  log[#log + 1] = {coroutine.status(co), coroutine.resume(co, unpack(args))}
end
return log, coroutine.running()

-- A recursive generator.
local function permute(a, n)
  if n == 0 then return coroutine.yield(table.concat(a)) end
  for i = 1, n do a[n], a[i] = a[i], a[n] permute(a, n - 1) a[n], a[i] = a[i], a[n] end
end
local out = {}
for p in coroutine.wrap(function() permute({1, 2, 3, 4}, 4) end) do out[#out + 1] = p end
return table.concat(out, ' ')

-- Nested coroutines, and where one cannot yield.
local outer
outer = coroutine.create(function()
  local inner = coroutine.wrap(function() coroutine.yield(coroutine.status(outer), coroutine.resume(outer)) end)
  return {inner()}, {pcall(coroutine.yield)}, {coroutine.resume(outer)}, coroutine.running() == outer
end)
local failing = coroutine.create(function() local x x.y = 1 end)
return {coroutine.resume(outer)}, {coroutine.resume(failing)}, coroutine.status(failing),
  {pcall(function() coroutine.wrap(function() error('inner') end)() end)}

-- Error levels and handlers.
local function fail(level) error('oops', level) end
local function via(level) fail(level) end
local function tail(level) return fail(level) end
local function overflow() return 1 + overflow() end
return {pcall(via, 0)}, {pcall(via, 1)}, {pcall(via, 2)}, {pcall(via, 3)}, {pcall(tail, 2)}, {pcall(error, {1})},
  {xpcall(via, function(e) return e .. '!', 2 end)}, {xpcall(function() return 1, 2 end, error)}, {pcall(error)},
  {xpcall(overflow, function(e) return 'handled ' .. e end)}, {pcall(pcall, error, 'x')}, {xpcall(via, via)}

-- An error names the line of the part that failed.
local t = {}
return {pcall(function() return t.a
  .b end)}, {pcall(function() return 1 +
  t end)}, {pcall(function() t.f(1,
  2) end)}, {pcall(function() local s = [[
one
two]] --[==[ a
comment ]==] return s .. t end)}

-- Environments.
local function read() return value end
setfenv(read, {value = 'mine'})
local function sandbox() setfenv(1, {x = 1}) y = x + 1 return (function() return y end)() end
return read(), sandbox(), getfenv(read).value, getfenv() == _G, getfenv(0) == _G, getfenv(type) == _G, y

-- Loading text.
local pieces, i = {'return ', '1 + ', 2}, 0
return loadstring('return ...')(1, 2), load(function() i = i + 1 return pieces[i] end)(), {loadstring('x =')},
  {pcall(loadstring('error("a")\nreturn'))}, {pcall(loadstring('error("b")', '@file'))},
  {pcall(loadstring('error("c") -- ' .. ('x'):rep(90)))}, {loadstring('? ' .. ('x'):rep(90))},
  {pcall(loadstring('error("d")', '@' .. ('long/'):rep(20)))}, {load(function() return {} end)}

-- Tables agree with a model under random changes.
local seed, t, model, wrong = 1, {}, {}, 0
local function random(n) seed = seed * 16807 % 2147483647 return seed % n end
for round = 1, 30000 do
  local key = random(4) == 0 and #t + 1 or random(150) - 5
  local value = random(10) < (round % 6000 < 3000 and 9 or 1) and round or nil
  t[key], model['k' .. key] = value, value
  if t[#t + 1] ~= nil or (#t > 0 and t[#t] == nil) then wrong = wrong + 1 end
  if round % 100 == 0 then
    for k, v in pairs(t) do if model['k' .. k] ~= v then wrong = wrong + 1 end end
    for k, v in pairs(model) do if t[tonumber(k:sub(2))] ~= v then wrong = wrong + 1 end end
  end
end
return wrong

-- A table may be cleared while it is traversed, filled backwards, or used as a queue.
local t, seen = {1, 2, 3, a = 1, b = 2, [10] = 3, [2.5] = 4, [true] = 5}, 0
for k in pairs(t) do t[k] = nil seen = seen + 1 end
local back, queue, sum = {}, {}, 0
for i = 100, 1, -1 do back[i] = i end
for i = 1, 5000 do queue[i] = i if i > 10 then sum = sum + queue[i - 10] queue[i - 10] = nil end end
return seen, next(t), #back, sum, queue

-- Sorting leaves equal items in the same places.
local seed, out = 7, {}
for size = 0, 60 do
  local items, ids = {}, {}
  for i = 1, size do seed = seed * 16807 % 2147483647 items[i] = {id = i, rank = seed % 5} end
  table.sort(items, function(a, b) return a.rank < b.rank end)
  for i, item in ipairs(items) do ids[i] = item.id end
  out[#out + 1] = table.concat(ids, ',')
end
return table.concat(out, ' ')

-- Weak tables.
local values, keys, kept = setmetatable({}, {__mode = 'v'}), setmetatable({}, {__mode = 'k'}), {}
;(function() values.gone, values.kept, values.text = {}, kept, 's' keys[{}], keys[kept] = 1, 2 end)()
collectgarbage()
return values, keys

-- Large constructors and long chains.
local items = {}
for i = 1, 400 do items[i] = i end
local t = loadstring('return {x = 1, ' .. table.concat(items, ',') .. ', y = 2, unpack{1, 2, 3}}')()
return #t, t[33], t[400], t[403], t.y, loadstring('local a = 1 return a' .. (' + a'):rep(600))(),
  loadstring('local a return a' .. (' or a'):rep(600) .. ' or 5')()

-- Text processing.
local counts, fields = {}, {}
for word in ('the quick fox and the lazy dog and THE end'):lower():gmatch('%a+') do counts[word] = (counts[word] or 0) + 1 end
for k, v in ('a=1, b=22,c = 333'):gmatch('(%w+)%s*=%s*(%w+)') do fields[k] = tonumber(v) end
return counts, fields, ('$a and $zz'):gsub('%$(%w+)', fields), ('f(a(b)c) g()'):gsub('%b()', string.len)
