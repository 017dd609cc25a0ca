<?xml version="1.0" encoding="UTF-8"?>
<!--
  Everything that the prose of TS 24.379 says beyond its printed schemas. The build derives both the
  schemas of the bindings and the tables of the schema check from this one list.

  An entry applies to each named element of each complex type whose name matches "in" (every type
  if absent). "says" completes a finding's message.

    several    may repeat
    optional   may be left out
    spelling   may also match "pattern"; bound as "type" if given. Without "says", a procedure rule
               decides and reports
    text       is bound as plain text
    misprint   the prose also calls it "as"
    carries    this anyExt is the home of these global elements
-->
<prose>
  <several element="announcement" in="mcptt-mbms-.*"
      says="14.2.2.2 step 6 allows one or more announcements"/>
  <several element="announcement" in="mcptt-mbs-.*"
      says="14B.2.2.2 step 6 allows one or more announcements"/>
  <several element="mbms-listening-status mbs-listening-status" in="mcptt-.*"
      says="14.3.3.2 note 1 allows listening and not-listening in one body"/>
  <several element="suspended-TMGI" says="F.2.3 allows several suspended bearers in one report"/>
  <several element="deleted-mbs-session-id"
      says="14B.3.3.2 allows several deleted sessions in one report"/>
  <several element="session-id" in=".*-listening-statusType"
      says="14.3.3.2 step 2 g allows several sessions in one report"/>
  <several element="session-id" in="ue-session-join-notificationType"
      says="14B.2.5 allows several sessions in one notification"/>
  <several element="mbs-session-id" in="ue-session-join-notificationType"
      says="14B.3.5.2 allows one or more MBS sessions in one notification"/>

  <optional element="multicast-mbs-session-related-info"
      says="14B.2.2.2 step 6 a vii makes the related info optional"/>
  <optional element="unicast-listening-status"
      says="TS 23.289 7.3.2.10 makes the unicast status optional"/>

  <spelling element="mc-service-group-id" pattern=".+" type="token"
      says="F.2A.3 makes the group id a string"/>
  <spelling element="number-of-reported-bearers number-of-reported-sessions" pattern="[0-9A-Fa-f]+"/>
  <spelling element="mbms-service-areas" schema="mbms-early" pattern="0"
      says="14.3.2 cancels a bearer with the value 0"/>

  <!-- The early bindings only write, and what they write is checked afterwards. -->
  <text schema="mbms-early"
      element="TMGI QCI frequency mbms-service-areas GPMS general-purpose version"/>

  <misprint element="TMGI" as="TGMI"/>
  <misprint element="session-id" as="session-identity"/>
  <misprint element="frequency" as="Frequency"/>
  <misprint element="mbs-session-info" as="mbs-session-infoType"/>
  <misprint element="eMBMS-bearer-info" as="eMBMS-bearer-infoType"/>
  <misprint element="deleted-mbs-session-id" as="de-announcement-mbs-session-id"/>

  <carries element="anyExt" schema="mbms" in="mcptt-.*" as="BodyExt"
      globals="mbms-defaultMuSiK-download mbms-explicitMuSiK-download"/>
  <carries element="anyExt" schema="mbms" in="announcementTypeParams" as="BearerExt"
      globals="mcptt-mbms-rohc max-cid"/>
  <carries element="anyExt" schema="mbms" in="mbms-listening-statusType" as="ListeningExt"
      globals="mbms-reception-quality"/>
  <carries element="anyExt" schema="mbs" in="mcptt-.*" as="BodyExt"
      globals="mbs-defaultMuSiK-download mbs-explicitMuSiK-download"/>
  <carries element="anyExt" schema="mbs" in="eMBMS-bearer-infoType" as="BearerExt"
      globals="mcptt-mbs-rohc max-cid"/>
</prose>
