<vehicles>
  <car><make>Fiat</make><seats>4</seats></car>
  <truck><make>Scania</make><payload>18.5</payload></truck>
  <car><make>Škoda</make><seats>5</seats></car>
</vehicles>
