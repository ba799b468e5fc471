<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!--
  The service io.ccbd1 has an ObjectManager at /io/ccbd1, and an object for each panel at
  /io/ccbd1/panels/NAME with those of these interfaces that its chip and wiring support.

  A call that changes a panel, Properties.Set included, replies once the chip has that state or a
  newer one. A change that cannot show yet, because the panel is asleep or a message lies above it,
  is stored and answered at once, or right after the calls that were already waiting. A refused
  call changes nothing. The errors are:

    org.freedesktop.DBus.Error.InvalidArgs     with the valid range
    org.freedesktop.DBus.Error.LimitsExceeded  with the limit
    io.ccbd1.Error.Offline                     with the reason
-->
<node>
  <interface name="io.ccbd1.Panel">
    <!-- Sets the base message, which lies below all named ones. At most 4096 bytes. -->
    <method name="SetText">
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Removes every message and raw segment. Indicators and glyphs stay. -->
    <method name="Clear"/>
    <!--
      Adds or replaces a named message; the empty id is the base. The highest priority is on top,
      then those without a place, then the newest. A row that differs only in its numbers keeps its
      scroll. Any integer type will do for a number.

        priority         i  0 if not given
        timeout_ms       u  hide it after this time; 0 is never
        align            s  left, center, right, or auto (the side that the text is read from)
        scroll           s  auto (loop if it does not fit), none, loop or bounce
        step_ms          u  the time for a step of the scroll: 10 to 3600000, or 0 for the default
        blink_ms         u  so long on, then so long off: 10 to 3600000, or 0 for steady
        steady_marks     b  on segment digits, its points and colons stay lit while it blinks
        passes           u  hide it once it has been seen whole so many times; 0 is never
        turn_ms          u  a page: those of one place and priority take turns, this one for 10
                            to 3600000 ms. Replacing a page leaves the turns as they are
        size             s  on a graphic panel: normal; large, which is one line as tall as its
                            place; or auto, which is large if the small fonts lack a letter
        bar_style        s  on a glass of dots: solid, or slim with a track
        wake             b  it counts as use, like a key
        while_connected  b  hide it when the caller leaves the bus
        cells            b  each code point takes exactly one cell, and none is reordered,
                            unless that would garble a number
        area             s  its place, by a name from Areas; or in cells, counted from 1:
        column, row      u  1 if not given
        width            u  up to the right edge if not given
        height           u  1 if row is given, else all rows

      A message fills its place, or without one the whole glass, with blanks where it has nothing.
      A number at rest that would show only in part is moved, rounded, or shown as dashes.
    -->
    <method name="Show">
      <arg name="id" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!--
      A message like those of Show, with the same options: a bar of 0 to 100 percent. The label
      stands before it, or in a row of its own where the place has several. It does not scroll
      unless asked to. On a meter it fills the steps, and the label does not show.
    -->
    <method name="ShowBar">
      <arg name="id" type="s" direction="in"/>
      <arg name="label" type="s" direction="in"/>
      <arg name="percent" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!--
      How Show would set a text of at most 512 bytes, with the same options. It changes nothing.
      Findings may be added.

        fits   it stands whole in its place: no scroll, no cut and no dashes
        large  it is one line as tall as its place
    -->
    <method name="Measure">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="findings" type="a{sb}" direction="out"/>
    </method>
    <!-- An id that is not there is no error: the message may just have timed out. -->
    <method name="Hide">
      <arg name="id" type="s" direction="in"/>
    </method>
    <!-- Gives the turn to the next page, in each place that has pages. -->
    <method name="NextPage"/>
    <method name="SetIndicator">
      <arg name="name" type="s" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <!--
      Gives a character a shape: a byte for each row from the top, with the rightmost dot in bit 0.
      Five dots wide, or up to eight on a graphic panel. No rows removes it.
    -->
    <method name="DefineGlyph">
      <arg name="codepoint" type="u" direction="in"/>
      <arg name="rows" type="ay" direction="in"/>
    </method>
    <!-- Replies once the chip has everything that was asked before, its power sequence included. -->
    <method name="Sync"/>

    <!--
      A message is gone. One that is replaced, or shown again before its Hide has been answered,
      gives none. The reason is "hide", "clear", "timeout",
      "passes", "disconnect" or "reload". It comes after the reply to the call that showed it.
    -->
    <signal name="Hidden">
      <arg name="id" type="s"/>
      <arg name="reason" type="s"/>
    </signal>

    <property name="Chip" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- In characters. -->
    <property name="Columns" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <property name="Rows" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- In dots; 0 on a segment panel. -->
    <property name="CellWidth" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <property name="CellHeight" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Each area's column, row, width and height; or how many "digits" or "steps" of its own. -->
    <property name="Areas" type="a{sa{su}}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Some of the settings in force, for ccbctl selftest and for reports. Entries may be added. -->
    <property name="Settings" type="a{ss}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Of the message on top; of a bar, the nearest that characters come to it. -->
    <property name="Text" type="s" access="read"/>
    <!-- Whether ccbd holds the lines. It cannot tell whether a chip is listening on them. -->
    <property name="Online" type="b" access="read"/>
    <!-- Why the panel is offline; empty while it is online. -->
    <property name="Fault" type="s" access="read"/>
    <property name="Indicators" type="a{sb}" access="read"/>
    <!-- 0 to 100; higher is darker, and on a VFD brighter. It cannot be set where the wiring
         fixes the contrast. -->
    <property name="Contrast" type="u" access="readwrite"/>
    <!-- "on"; "off" blanks the glass; "sleep" also stops the oscillator, and with it PWM. -->
    <property name="Power" type="s" access="readwrite"/>
  </interface>

  <interface name="io.ccbd1.Keys">
    <!--
      The action is "press", "release", "repeat" or "long". Every press gets exactly one release,
      unless ccbd is killed: take the loss of its bus name as the release of all keys. A
      release with no "long" since its press ends a short press.
      The number is the datasheet's KD number, and the time is on CLOCK_MONOTONIC.
    -->
    <signal name="Key">
      <arg name="name" type="s"/>
      <arg name="action" type="s"/>
      <arg name="number" type="u"/>
      <arg name="monotonic_us" type="t"/>
    </signal>
    <!--
      One for each act, beside its Key signals. The count is 1, except in a turn.

        click   a key, at its release; or where it is listed in "double", once no second press came
        double  a listed key, at its second release
        hold    a key, at its "long"
        chord   keys that are down together, as A+B by rising KD number; at the first release,
                or at the last key's "long"
        turn    a knob by its own name, or KEY+knob while a key is held. The count is in detents,
                clockwise up. The first comes at once, and then at most ten signals a second,
                and one before a key's press or release
        wake    the key or the knob turned the panel on, and that is all that this act does
    -->
    <signal name="Gesture">
      <arg name="name" type="s"/>
      <arg name="kind" type="s"/>
      <arg name="count" type="i"/>
    </signal>
    <!-- How DO rests once any key request has been answered: "high", "low" or "unsteady". -->
    <method name="CheckLine">
      <arg name="level" type="s" direction="out"/>
    </method>
    <property name="Pressed" type="as" access="read"/>
    <!-- Of KD1, KD2 and so on. An unnamed key is "KD" and its number. -->
    <property name="Names" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!--
      Each knob's keys, for anticlockwise and clockwise. A detent is a press and a release of one,
      with the number 0.
    -->
    <property name="Knobs" type="a{sas}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>

  <interface name="io.ccbd1.Outputs">
    <!-- The duty cycle, 0 to 100. A switch or a clock takes only 0 and 100. -->
    <method name="SetLevel">
      <arg name="name" type="s" direction="in"/>
      <arg name="percent" type="d" direction="in"/>
    </method>
    <!-- Moves a PWM output evenly to a level, in up to an hour. Replies when the fade begins. -->
    <method name="Fade">
      <arg name="name" type="s" direction="in"/>
      <arg name="percent" type="d" direction="in"/>
      <arg name="duration_ms" type="u" direction="in"/>
    </method>
    <!-- The levels that were asked for. Fading and idle dimming do not show here. -->
    <property name="Levels" type="a{sd}" access="read"/>
  </interface>

  <interface name="io.ccbd1.Graphics">
    <!--
      A message like those of Show, with the same options. The rows are packed as in a raw PBM
      file: the leftmost dot in the top bit, 1 for dark, each row filled up to whole bytes. It must
      fit its place.
    -->
    <method name="ShowImage">
      <arg name="id" type="s" direction="in"/>
      <arg name="width" type="u" direction="in"/>
      <arg name="height" type="u" direction="in"/>
      <arg name="rows" type="ay" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- In dots. -->
    <property name="Width" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <property name="Height" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Reverse video. -->
    <property name="Inverted" type="b" access="readwrite"/>
    <!-- Every dot on. -->
    <property name="LampTest" type="b" access="readwrite"/>
  </interface>

  <interface name="io.ccbd1.Segments">
    <!-- By D number, from 1. They are drawn over the text, and replace those of the last call. -->
    <method name="SetSegments">
      <arg name="lit" type="au" direction="in"/>
    </method>
    <property name="Count" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Those of the last SetSegments, in rising order. -->
    <property name="Lit" type="au" access="read"/>
    <!-- Every segment on. -->
    <property name="LampTest" type="b" access="readwrite"/>
  </interface>

  <!-- Only where the chip is simulated. These act on the chip, behind the daemon's back. -->
  <interface name="io.ccbd1.Simulator">
    <method name="PressKey">
      <arg name="number" type="u" direction="in"/>
    </method>
    <method name="ReleaseKey">
      <arg name="number" type="u" direction="in"/>
    </method>
    <!-- Clockwise, or anticlockwise for a negative number; up to 100. -->
    <method name="TurnKnob">
      <arg name="name" type="s" direction="in"/>
      <arg name="detents" type="i" direction="in"/>
    </method>
    <method name="PowerCycle"/>
    <!--
      "none", "dead" (every call on the lines fails), "do-stuck-low", "do-floating", "do-open" or
      "ce-open"; or "sleep", which puts the chip to sleep once, as noise may.
    -->
    <method name="SetFault">
      <arg name="fault" type="s" direction="in"/>
    </method>
    <!--
      Makes the chip differ from what ccbd assumes of it: "none", "drops-short-runs",
      "writes-move-window", "wakes-slowly", "reads-48-clocks" or "needs-all-transfers".
    -->
    <method name="SetQuirk">
      <arg name="quirk" type="s" direction="in"/>
    </method>
    <!-- Makes each call on the lines take this long, up to 100000 ns, as on a slow board. -->
    <method name="SetCallCost">
      <arg name="nanoseconds" type="u" direction="in"/>
    </method>
    <!-- What the chip shows, and its broken rules. docs/simulator.md lists the keys. -->
    <method name="Snapshot">
      <arg name="json" type="s" direction="out"/>
    </method>
  </interface>
</node>
