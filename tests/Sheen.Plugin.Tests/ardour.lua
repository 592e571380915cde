-- Run by ArdourTests.cs, in ardour-lua: `create FOLDER` makes a project, and `play FOLDER` opens it again and records it.
-- Each of four tracks hears the Dummy backend's noise through the plug-in, and a track of its own records the result.
local job, folder = arg[1], arg[2]
local cases = {
  { name = "lv2-mono", format = "LV2", id = "urn:sheen:exciter-mono", channels = 1 },
  { name = "lv2-stereo", format = "LV2", id = "urn:sheen:exciter", channels = 2 },
  { name = "vst3-mono", format = "VST3", id = "Sheen", channels = 1 },
  { name = "vst3-stereo", format = "VST3", id = "Sheen", channels = 2 },
}

local function add_track(name, channels)
  local order, mode = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
  local track = Session:new_audio_track(channels, channels, nil, 1, name, order, mode, false):front()
  track:input():disconnect_all(nil)
  return track
end

local function control(insert, name)
  local plugin = insert:plugin(0)
  for index = 0, plugin:parameter_count() - 1 do
    local port = plugin:nth_parameter(index, false)
    if plugin:parameter_label(port) == name then
      return insert:to_automatable():automation_control(Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port), false)
    end
  end
  error("no control named " .. name)
end

local function create()
  assert(create_session(folder, "project", 48000))
  local dry = add_track("dry", 1)
  dry:input():audio(0):connect("system:capture_1")
  for _, case in ipairs(cases) do
    local track, tape = add_track(case.name, case.channels), add_track(case.name .. "-tape", case.channels)
    local insert = ARDOUR.LuaAPI.new_plugin(Session, case.id, ARDOUR.PluginType[case.format], "")
    assert(not insert:isnil(), case.name .. " was not found")
    assert(track:add_processor_by_index(insert, 0, nil, true) == 0)
    track:monitoring_control():set_value(ARDOUR.MonitorChoice.MonitorInput, PBD.GroupControlDisposition.NoGroup)
    for channel = 0, case.channels - 1 do
      track:input():audio(channel):connect("system:capture_1")
      tape:input():audio(channel):connect(track:output():audio(channel):name())
    end
    local plugin = insert:to_insert():plugin(0)
    assert(plugin:load_preset(plugin:preset_by_label("Open mix")), case.name .. " has no preset")
    ARDOUR.LuaAPI.usleep(200000)
    for name, share in pairs({ Output = 0.375, Warmth = 0.625 }) do
      local knob = control(insert:to_insert(), name)
      knob:set_value(knob:lower() + share * (knob:upper() - knob:lower()), PBD.GroupControlDisposition.NoGroup)
    end
  end
  ARDOUR.LuaAPI.usleep(500000)
end

local function play()
  assert(load_session(folder, "project"))
  for track in Session:get_tracks():iter() do
    if track:name() == "dry" or track:name():find("tape") then
      track:rec_enable_control():set_value(1, PBD.GroupControlDisposition.NoGroup)
    end
  end
  ARDOUR.LuaAPI.usleep(500000)
  for _, case in ipairs(cases) do
    local insert = Session:route_by_name(case.name):nth_plugin(0):to_insert()
    print(string.format("%s: %d instance, latency %d", case.name, insert:get_count(), insert:signal_latency()))
  end
  Session:maybe_enable_record()
  Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
  while Session:transport_sample() < 72000 do ARDOUR.LuaAPI.usleep(20000) end
  Session:request_stop(false, false, ARDOUR.TransportRequestSource.TRS_UI)
  while not Session:transport_stopped() do ARDOUR.LuaAPI.usleep(20000) end
  ARDOUR.LuaAPI.usleep(1000000)
end

AudioEngine:set_backend("None (Dummy)", "", "")
AudioEngine:set_device_name("Uniform White Noise")
if job == "create" then create() else play() end
assert(Session:save_state("", false, false, false, false, false) == 0)
close_session()
