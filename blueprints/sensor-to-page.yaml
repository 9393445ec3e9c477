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
  # text.set_value fails on None and on more than 255 characters, which would leave the old value up.
  value: >-
    {% set text = states(sensor, rounded=true, with_unit=true) | trim %}
    {{ 'unavailable' if text == 'None' or text | length > 255 else text }}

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
  # This automation is new, or has been changed.
  - trigger: event
    event_type: automation_reloaded
  # A value that was sent during a deploy in Node-RED did not arrive.
  - trigger: time_pattern
    minutes: /1

conditions:
  # Home Assistant parses a template's result, so 7.10 is sent as 7.1. The page is compared with what is sent.
  - condition: template
    value_template: >-
      {{ states(page) != 'unavailable' and (
           trigger.platform != 'time_pattern'
           or states(page) | trim != value | string) }}

actions:
  - action: text.set_value
    target:
      entity_id: !input page
    data:
      value: "{{ value }}"

mode: restart
