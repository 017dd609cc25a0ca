"""A handset's reader of announcements, with a classic fault: it takes every MNC for two digits."""
import json, sys
import xml.etree.ElementTree as ET

NS = "{urn:3gpp:ns:mcpttMbmsUsage:1.0}"

def tmgi(digits):
    plmn = {"mcc": digits[7] + digits[6] + digits[9], "mnc": digits[11] + digits[10]} if digits[6:] else {}
    return {"serviceId": int(digits[:6], 16), **plmn}

def bearer(element):
    areas = [int(area.text, 16) for area in element.iter(NS + "mbms-service-area-id")]
    numbers = {name: int(e.text) for name in ("QCI", "frequency", "GPMS") for e in element.findall(NS + name)}
    scope = {"mbms-service-areas": {"mbms-service-area-id": areas}} if areas else {"cancel": True}
    return {"TMGI": tmgi(element.findtext(NS + "TMGI").strip()), **numbers, **scope}

root = ET.parse(sys.stdin.buffer).getroot()
print(json.dumps({"formatVersion": 1, "type": "mbms", "announcement": [bearer(e) for e in root.findall(NS + "announcement")]}))
