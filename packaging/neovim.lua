-- Run by editors.test.js in a copy of the shop: works in Neovim as a user would, and prints what it saw.

local PATIENCE = 60000

---@param what string
---@param holds fun(): boolean
local function wait_for(what, holds)
  assert(vim.wait(PATIENCE, holds, 20), "waited in vain for " .. what)
end

---@return string[]
local function diagnostics()
  return vim.tbl_map(function(it)
    return (it.lnum + 1) .. ": " .. it.message
  end, vim.diagnostic.get(0))
end

---@return integer?
local function floating_window()
  return vim.tbl_filter(function(window)
    return vim.api.nvim_win_get_config(window).relative ~= ""
  end, vim.api.nvim_list_wins())[1]
end

local function main()
  vim.cmd("edit src/Checkout.res")
  local config = { name = "flowlog", cmd = { vim.env.FLOWLOG, "lsp" }, root_dir = vim.fn.getcwd() }
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
  local seen = {}

  wait_for("the findings", function()
    return #diagnostics() > 0
  end)
  seen.before = diagnostics()

  vim.cmd([[25substitute/reason)$/"declined")/]])
  vim.cmd([[27,29delete]])
  wait_for("the findings to go", function()
    return #diagnostics() == 0
  end)
  seen.after = diagnostics()

  vim.api.nvim_win_set_cursor(0, { 15, 32 })
  vim.lsp.buf.hover()
  wait_for("the hover", function()
    return floating_window() ~= nil
  end)
  seen.hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(floating_window()), 0, -1, false)
  io.stdout:write(vim.fn.json_encode(seen))
end

local succeeded, problem = pcall(main)
if not succeeded then
  io.stderr:write(tostring(problem))
end
vim.cmd(succeeded and "qall!" or "cquit!")
