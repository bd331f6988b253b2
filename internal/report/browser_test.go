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
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(browser), chromedp.DisableGPU, chromedp.WindowSize(1200, 900), chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))...)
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
			if !strings.HasSuffix(e.Request.URL, "report.html") && e.Request.URL != "data:," {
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
	b := tab{t, ctx}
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

	b.expect(`[...document.querySelectorAll(".deck, .piece rect")].map((e) => (e.getBoundingClientRect().height / e.getBoundingClientRect().width).toFixed(1))`, "2.0,0.5,2.0")
	b.do(chromedp.Click(chromedp.CSS(`[data-zoom="2"]`)))
	b.expect(`document.querySelector(".map").viewBox.baseVal.width`, "500")

	b.do(chromedp.EmulateViewport(360, 700))
	b.expect(`document.documentElement.scrollWidth <= 360`, "true")
}

func TestPrintGivesEachVehicleASheet(t *testing.T) {
	s := generated(t, 255)
	b := open(t, s)
	b.expect(`document.querySelectorAll(".overview .stop").length`, "255")
	pdf, err := chromedp.Run(b.ctx, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	if got, want := bytes.Count(pdf, []byte("/Type /Page\n")), 1+len(s.Solution.Routes); got != want {
		t.Errorf("%d sheets, want %d: %v", got, want, err)
	}
}

func TestAReportOf5000CustomersOpens(t *testing.T) {
	s := generated(t, 5000)
	open(t, s).expect(`[document.querySelectorAll(".overview .stop").length, document.querySelectorAll(".floor").length]`, fmt.Sprint("5000,", len(s.Solution.Routes)))
}
