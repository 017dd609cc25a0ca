<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <mbms-suspension-status>
    <mbms-suspension-status>suspending</mbms-suspension-status>
    <number-of-reported-bearers>10</number-of-reported-bearers>
    <suspended-TMGI>00000100F110</suspended-TMGI>
    <other-TMGI>00010000F110</other-TMGI>
    <other-TMGI>00010100F110</other-TMGI>
    <other-TMGI>00010200F110</other-TMGI>
    <other-TMGI>00010300F110</other-TMGI>
    <other-TMGI>00010400F110</other-TMGI>
    <other-TMGI>00010500F110</other-TMGI>
    <other-TMGI>00010600F110</other-TMGI>
    <other-TMGI>00010700F110</other-TMGI>
    <other-TMGI>00010800F110</other-TMGI>
  </mbms-suspension-status>
  <version>1</version>
</mcptt-mbms-usage-info>
