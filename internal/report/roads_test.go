package report

import (
	"image"
	"image/png"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/stowroute/stowroute/internal/roads"
)

// onRoads is small with a line for its first leg, which swings south of all its stops.
func onRoads() *Subject {
	s := small()
	first := roads.Leg{From: roads.At(60, 10), To: roads.At(60, 10.2)}
	line := []roads.Place{first.From, roads.At(59.9, 10.1), roads.At(60, 10.199)}
	s.Shapes = &roads.Shapes{Lines: map[roads.Leg][]roads.Place{first: line}}
	return s
}

func TestRoutesFollowTheRoadsAndSayWhereTheyDoNot(t *testing.T) {
	s := onRoads()
	const straight = "since the road server gave no shape for them: 3."
	const line = "[[10,60],[10.1,59.9],[10.199,60],[10.2,60],[10.2,60.1],[10,60.1],[10,60]]"
	if text := written(t, GeoJSON, s); !strings.Contains(text, line) || !strings.Contains(text, straight) {
		t.Error(text)
	}
	b := open(t, s)
	b.expect(`document.querySelector(".overview").textContent.includes("`+straight+`")`, "true")
	b.expect(`[...document.querySelectorAll(".map .ends")].map((line) => line.points.length)`, "5,5")
	const staysInFrame = `[...document.querySelectorAll(".map .ends")]
		.every((line) => [...line.points].every((p) => p.y < line.ownerSVGElement.viewBox.baseVal.height))`
	b.expect(staysInFrame, "true")
}

func TestAStreetMapLiesUnderItsPlaces(t *testing.T) {
	tiles := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 256, 256)))
	}))
	t.Cleanup(tiles.Close)
	s := onRoads()
	var err error
	s.Tiles, err = NewTiles(tiles.URL+"/{z}/{x}/{y}.png?style=a&b", markup)
	if err != nil {
		t.Fatal(err)
	}
	b := open(t, s)
	// This works a marker's degrees back from the tile that it lies on.
	const under = `((marker) => {
		const {e: x, f: y} = marker.transform.baseVal[0].matrix;
		const tile = [...marker.ownerSVGElement.querySelectorAll("image")].find((i) =>
			x >= i.x.baseVal.value && x < i.x.baseVal.value + i.width.baseVal.value &&
			y >= i.y.baseVal.value && y < i.y.baseVal.value + i.height.baseVal.value);
		if (!tile) return "";
		const [z, column, row] = tile.href.baseVal.match(/(\d+)\/(\d+)\/(\d+)\.png\?style=a&b$/).slice(1).map(Number);
		const east = (column + (x - tile.x.baseVal.value) / tile.width.baseVal.value) / 2 ** z;
		const south = (row + (y - tile.y.baseVal.value) / tile.width.baseVal.value) / 2 ** z;
		const lat = Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) * 180 / Math.PI;
		return [z, lat.toFixed(3), (360 * east - 180).toFixed(3)].join(" ");
	})(document.querySelector('.overview [data-stop="STOP"]'))`
	await := func(stop, want string) {
		t.Helper()
		script := strings.Replace(under, "STOP", stop, 1)
		for got, tries := "", 0; !strings.HasPrefix(got, want[:2]) && tries < 2000; tries++ {
			got, _ = chromedp.Run(b.ctx, chromedp.Evaluate[string](script))
		}
		b.expect(script, want)
	}
	await("1-2", "11 60.100 10.200")
	b.do(chromedp.Click(chromedp.CSS(`[data-zoom="2"]`)))
	await("0-1", "12 60.050 10.100")
	b.expect(`document.querySelector(".credit").textContent`, markup)
}

func TestTheURLOfTilesCannotWidenThePolicy(t *testing.T) {
	for _, address := range []string{
		"https://a.example.com/{z}/{x}",
		"file:///{z}/{x}/{y}",
		"https://*/{z}/{x}/{y}",
		"https://a;b/{z}/{x}/{y}",
		"https://me@a/{z}/{x}/{y}",
	} {
		if _, err := NewTiles(address, ""); err == nil {
			t.Errorf("%s is accepted", address)
		}
	}
}

func TestAStreetMapKeepsItsScaleAtTheDepot(t *testing.T) {
	s := small()
	s.Tiles = &Tiles{}
	places := s.layOut(s.customersByName()).places
	if east, north := places["=1+1"].X, -places[markup].Y; math.Abs(east-11.12) > 0.02 || math.Abs(north-11.12) > 0.02 {
		t.Errorf("%v km east and %v km north", east, north)
	}
}
