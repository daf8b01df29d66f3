<?xml version="1.0"?>
<!-- labwc's config for a sysui session. It has no menu, and no key that starts a program or ends the session. -->
<labwc_config>
  <windowRules>
    <!-- One app at a time has the screen. Dialogs keep their size. -->
    <windowRule identifier="*" type="normal" serverDecoration="no">
      <action name="Maximize" />
    </windowRule>
  </windowRules>
  <keyboard>
    <keybind key="XF86AudioRaiseVolume" allowWhenLocked="yes">
      <action name="Execute" command="sysui volume up" />
    </keybind>
    <keybind key="XF86AudioLowerVolume" allowWhenLocked="yes">
      <action name="Execute" command="sysui volume down" />
    </keybind>
    <keybind key="XF86AudioMute" allowWhenLocked="yes">
      <action name="Execute" command="sysui volume mute" />
    </keybind>
    <keybind key="XF86PowerOff" allowWhenLocked="yes">
      <action name="Execute" command="sh -c 'sysui power key || sysui keyguard lock'" />
    </keybind>
    <keybind key="XF86HomePage">
      <action name="Execute" command="sysui navigate home" />
    </keybind>
    <keybind key="W-n">
      <action name="Execute" command="sysui statusbar toggle" />
    </keybind>
  </keyboard>
  <mouse>
    <context name="Client">
      <mousebind button="Left" action="Press">
        <action name="Focus" />
        <action name="Raise" />
      </mousebind>
    </context>
  </mouse>
</labwc_config>
