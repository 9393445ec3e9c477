blueprint:
  name: Show a sensor on an LED panel
  description: >-
    Sends a sensor's value, with its unit, to a page of an @led1628/node-red panel.
    The pages are named under Pages in the panel's home-assistant node in Node-RED.
  domain: automation
  homeassistant:
    min_version: 2024.11.0
  input:
    sensor:
      name: Sensor
      description: The entity whose state the page shows.
      selector:
        entity: {}
    page:
      name: Page
      description: The panel's text entity that has the page's label as its name.
      selector:
        entity:
          filter:
            - integration: mqtt
              domain: text

variables:
  sensor: !input sensor
  page: !input page

triggers:
  - trigger: state
    entity_id: !input sensor
  # The panel has returned.
  - trigger: state
    entity_id: !input page
    from: unavailable
  # The panel has lost the value, and shows dashes.
  - trigger: state
    entity_id: !input page
    to: unknown
  - trigger: homeassistant
    event: start
  # A value that was sent during a deploy in Node-RED did not arrive.
  - trigger: time_pattern
    minutes: /1

conditions:
  - condition: template
    value_template: >-
      {{ states(page) != 'unavailable' and (
           trigger.platform != 'time_pattern'
           or states(page) | trim != states(sensor, rounded=true, with_unit=true) | trim) }}

actions:
  - action: text.set_value
    target:
      entity_id: !input page
    data:
      value: "{{ states(sensor, rounded=true, with_unit=true) }}"

mode: queued
