package report

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// A tab fails its test on any console message, script error or request.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, s *Subject) tab {
	browser, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("chromium is not on PATH")
	}
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(written(t, HTML, s)), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(browser),
		chromedp.DisableGPU,
		chromedp.WindowSize(1200, 900),
		chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
	)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)

	var mu sync.Mutex
	var faults []string
	ctx, cancel = chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprintf("%+v", e.ExceptionDetails.Exception))
		case *runtime.EventConsoleAPICalled:
			faults = append(faults, "console."+string(e.Type))
		case *log.EventEntryAdded:
			faults = append(faults, e.Entry.Text)
		case *network.EventRequestWillBeSent:
			isTile := s.Tiles != nil && strings.HasPrefix(e.Request.URL, s.Tiles.Origin)
			if !strings.HasSuffix(e.Request.URL, "report.html") && e.Request.URL != "data:," && !isTile {
				faults = append(faults, "a request for "+e.Request.URL)
			}
		}
	}))
	t.Cleanup(func() {
		cancel()
		mu.Lock()
		defer mu.Unlock()
		if faults != nil {
			t.Errorf("the browser reports %q", faults)
		}
	})
	b := tab{T: t, ctx: ctx}
	b.do(chromedp.Navigate("file://" + path))
	return b
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) expect(script, want string) {
	b.Helper()
	if got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+script+")")); got != want {
		b.Errorf("%s is %q, want %q: %v", script, got, want, err)
	}
}

func TestChoosingAStopHighlightsItInBothPictures(t *testing.T) {
	b := open(t, small())
	const chosen = `[...document.querySelectorAll(".chosen")].map((e) => e.tagName + e.dataset.stop)`
	b.expect(`[document.title, document.images.length]`, "</title>north · Stowroute,0")
	b.expect(`[...document.querySelectorAll("section")].map((e) => e.className)`, "unserved,overview,charts,route")

	b.do(chromedp.Click(chromedp.CSS(`tr[data-stop="1-3"]`)))
	b.expect(chosen, "g1-3,g1-3,TR1-3,g1-3,LI1-3")
	b.expect(`document.getElementById("chosen").textContent`, markup+": route 1, stop 3")
	b.expect(`[...document.querySelectorAll(".piece")].map((e) => getComputedStyle(e).opacity)`, "1,0.35")
	b.do(chromedp.Click(chromedp.CSS(`.piece[data-stop="1-1"] rect`)))
	b.expect(chosen, "g1-1,g1-1,TR1-1,g1-1,LI1-1")
	b.do(chromedp.SendKeys(chromedp.CSS(`tr[data-stop="1-2"]`), "\r"))
	b.expect(chosen, "g1-2,TR1-2,g1-2")

	const proportions = `[...document.querySelectorAll(".deck, .piece rect")]
		.map((e) => e.getBoundingClientRect())
		.map((box) => (box.height / box.width).toFixed(1))`
	b.expect(proportions, "2.0,0.5,2.0")
	b.do(chromedp.Click(chromedp.CSS(`[data-zoom="2"]`)))
	b.expect(`document.querySelector(".map").viewBox.baseVal.width`, "500")

	b.do(chromedp.EmulateViewport(360, 700))
	b.expect(`document.documentElement.scrollWidth <= 360`, "true")
}

func TestTheSheetOnAPhone(t *testing.T) {
	b := open(t, detailed())
	b.do(chromedp.EmulateViewport(360, 700))
	b.expect(`[document.documentElement.scrollWidth <= 360, document.images.length]`, "true,0")
	const cellsFit = `[...document.querySelectorAll(".stops td, .summary td")]
		.every((e) => e.getBoundingClientRect().right <= 360)`
	b.expect(cellsFit, "true")
	b.expect(`document.querySelector(".notes").innerText`, markup)
	b.expect(`document.querySelector(".details").innerText`, "address "+markup+" phone +44 7700 900001 =key 0815")
	b.expect(`document.querySelector(".go").href`, "https://www.google.com/maps/dir/?api=1&destination=60%2C10.2")
	// The page's own handler runs first, and must leave the click to the link.
	const linkIsFollowed = `(() => {
		let followed;
		addEventListener("click", (e) => { followed = !e.defaultPrevented; e.preventDefault() });
		document.querySelector(".go").click();
		return followed;
	})()`
	b.expect(linkIsFollowed, "true")
	const labelsAreLegible = `(() => {
		const height = (e) => e.getBoundingClientRect().height;
		const shown = [...document.querySelectorAll(".map text")].filter((e) => height(e) > 0);
		const tooSmall = shown.filter((e) => height(e) < 9).map((e) => e.textContent);
		return [shown.length > 8, tooSmall];
	})()`
	for _, width := range []int64{320, 360, 600, 900} {
		b.do(chromedp.EmulateViewport(width, 700))
		b.expect(labelsAreLegible, "true,")
	}
}

func TestEveryPieceOnATrailerShowsItsTurn(t *testing.T) {
	s := small()
	s.Problem.Vehicles[0].Width, s.Problem.Vehicles[0].Length = 2.45, 13.6
	stop := &s.Solution.Routes[0].Stops[1]
	for i := range 120 {
		stop.Items = append(stop.Items, v1alpha1.Piece{
			FromLeft:  0.4 * float64(i%6),
			FromFront: 3 + 0.5*float64(i/6),
			Width:     0.2 + 0.1*float64(i%3),
			Length:    0.5,
		})
	}
	open(t, s).expect(`[...document.querySelectorAll(".piece")].filter((piece, i) => {
		const turn = piece.querySelector(".turn");
		const text = turn.getBoundingClientRect();
		const rect = piece.querySelector("rect").getBoundingClientRect();
		const inside = text.left >= rect.left - 1 && text.right <= rect.right + 1 &&
			text.top >= rect.top - 1 && text.bottom <= rect.bottom + 1;
		return turn.textContent === (i + 1) + "." && Math.min(text.width, text.height) >= 8 && inside;
	}).length`, "122")
}

func TestPrintGivesEachVehicleASheet(t *testing.T) {
	s := generated(t, 255)
	b := open(t, s)
	b.expect(`document.querySelectorAll(".overview .stop").length`, "255")
	b.expect(`document.querySelectorAll(".overview .summary tbody tr").length`, fmt.Sprint(len(s.Solution.Routes)))
	pdf, err := chromedp.Run(b.ctx, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	if got, want := bytes.Count(pdf, []byte("/Type /Page\n")), 1+len(s.Solution.Routes); got != want {
		t.Errorf("%d sheets, want %d: %v", got, want, err)
	}
}

func TestAReportOf5000CustomersOpens(t *testing.T) {
	s := generated(t, 5000)
	b := open(t, s)
	b.expect(`document.querySelectorAll(".overview .stop").length`, "5000")
	b.expect(`document.querySelectorAll(".floor").length`, fmt.Sprint(len(s.Solution.Routes)))
}
