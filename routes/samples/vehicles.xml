<?xml version="1.0" encoding="UTF-8"?>
<vehicles>
  <car plate="KX-204"><make>Fiat</make><seats>4</seats></car>
  <truck plate="TR-881"><make>Scania</make><payload_t>18.5</payload_t></truck>
  <car plate="MB-017"><make>Škoda</make><seats>5</seats></car>
</vehicles>
