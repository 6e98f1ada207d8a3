import derive, { display } from "derive.macro";

enum Unit {
  /** @display("°C") */ Celsius,
  Kelvin,
}

@derive("Display")
@display("{place.name}: {#value:.1} {unit}")
class Reading {
  #value = 0;
  unit: Unit = Unit.Celsius;
  place?: { name: string };
}
