byteOrder: little
recordTypes:
  header:
    position: first
    code: WLOG
    fields:
      - {name: station, type: string, width: 10}
      - {name: readings, type: integer, binary: uint16, counts: reading}
  reading:
    fields:
      - {name: day, type: date, format: "%Y%m%d", binary: uint32}
      - {name: celsius, type: number, binary: int16, impliedDecimals: 1}
      - {name: wind, type: number, binary: float32, skip: 2}
      - {name: rain, type: number, binary: packed, digits: 5, impliedDecimals: 2}
      - {name: source, type: string, stored: false, default: logger}
