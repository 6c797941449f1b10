name: An owner's report
description: Tell us how a real unit behaves, whether it works or not.
body:
  - type: input
    id: unit
    attributes:
      label: Brand, model and firmware
    validations:
      required: true
  - type: input
    id: connection
    attributes:
      label: Connection
      description: The cable and adapter, the bridge, or the network.
  - type: textarea
    id: behaviour
    attributes:
      label: What you sent, and what the unit did and showed
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: Report
      description: In the hi-fi sidebar, open the wire monitor, repeat the steps, and press Copy report. It may hold names of rooms and tracks.
      render: json
