package cell

import "testing"

func TestAHeadingNamesItsUnitOfVolume(t *testing.T) {
	for want, titles := range map[string][]string{
		"m3":  {"Volume (m³)", "TOTAL_VOLUME_M3", "volumeM3", "CBM", "Cube [m^3]", "Volume (cubic metres)"},
		"l":   {"Volume (l)", "Litres", "VOLUME_DM3", "Vol. dm³"},
		"cm3": {"Volume cm3"},
		"ft3": {"Cube (cu ft)", "Volume ft³", "Cubic feet"},
		"":    {"Volume", "Total volume 3"},
	} {
		for _, title := range titles {
			if got := VolumeUnitIn(title).Name; got != want {
				t.Errorf("%s is in %q", title, got)
			}
		}
	}
}
