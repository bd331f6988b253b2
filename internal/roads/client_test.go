package roads

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stowroute/stowroute/internal/roads/roadstest"
)

func TestFaultsOfBothKindsOfServer(t *testing.T) {
	for kind, start := range map[Kind]func(testing.TB) *roadstest.Server{
		Valhalla: roadstest.Town,
		OSRM:     func(t testing.TB) *roadstest.Server { return roadstest.OSRM(t, 100) },
	} {
		t.Run(string(kind), func(t *testing.T) {
			server := start(t)
			t.Run("passing ones are tried again", func(t *testing.T) { passingFaults(t, kind, server) })
			t.Run("lasting ones are not", func(t *testing.T) { lastingFaults(t, kind, server) })
			t.Run("a reply that would mislead is refused", func(t *testing.T) { misleadingReplies(t, kind, server) })
			t.Run("keys are sent and never shown", func(t *testing.T) { repeatedKeys(t, kind, server) })
		})
	}
}

// answer gives every request the same reply. A header is its name and its value.
func answer(code int, body string, header ...string) roadstest.Fault {
	return func(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
		if header != nil {
			w.Header().Set(header[0], header[1])
		}
		w.WriteHeader(code)
		_, _ = w.Write([]byte(body))
	}
}

// altered sends the engine's reply after a change, which may also set headers.
func altered(change func(http.Header, string) string) roadstest.Fault {
	return func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		recorded := httptest.NewRecorder()
		engine.ServeHTTP(recorded, r)
		_, _ = w.Write([]byte(change(w.Header(), recorded.Body.String())))
	}
}

// replacing sends the engine's reply with some texts replaced, each by the one after it.
func replacing(pairs ...string) roadstest.Fault {
	return altered(func(_ http.Header, body string) string { return strings.NewReplacer(pairs...).Replace(body) })
}

// questions gives functions that ask for a table and for a shape. Each checks the answer, if one comes.
func questions(t *testing.T, c *Client) map[string]func() error {
	places := placesAt(roadstest.Market, roadstest.Mill)
	return map[string]func() error{
		"table": func() error {
			table := NewTable(Origin{}, places)
			err := fill(t, c, table)
			metres, _, open := table.Leg(0, 1)
			if open != (err == nil) || open && metres/10 != 125 {
				t.Errorf("the leg is %d m, and open is %v, with the error %v", metres, open, err)
			}
			return err
		},
		"shape": func() error {
			shapes := NewShapes(Origin{}, nil)
			err := c.FetchShapes(t.Context(), shapes, chainOf(places))
			line := shapes.Lines[Leg{From: places[0], To: places[1]}]
			if (len(line) >= 3) != (err == nil) {
				t.Errorf("the line is %v, with the error %v", line, err)
			}
			return err
		},
	}
}

// A faultCase is a way for a server to fail, and a part of the error that it should lead to.
type faultCase struct {
	name, want string
	fault      roadstest.Fault
}

func passingFaults(t *testing.T, kind Kind, server *roadstest.Server) {
	neverAnswer := func(_ http.ResponseWriter, r *http.Request, _ http.Handler) { <-r.Context().Done() }
	hangUp := func(http.ResponseWriter, *http.Request, http.Handler) { panic(http.ErrAbortHandler) }
	firstHalf := func(_ http.Header, body string) string { return body[:len(body)/2] }
	firstHalfOfItsLength := func(header http.Header, body string) string {
		header.Set("Content-Length", strconv.Itoa(len(body)))
		return firstHalf(header, body)
	}
	for _, f := range []faultCase{
		{name: "429", fault: answer(429, "", "Retry-After", "0"), want: "429 Too Many Requests"},
		{name: "503", fault: answer(503, "<html>"), want: "503 Service Unavailable"},
		{name: "time-out", fault: neverAnswer, want: "no reply within"},
		{name: "cut off before its length", fault: altered(firstHalfOfItsLength), want: "cut off"},
		{name: "cut off with no length", fault: altered(firstHalf), want: "cut off"},
		{name: "connection closed", fault: hangUp, want: "EOF"},
	} {
		t.Run(f.name, func(t *testing.T) {
			c := hasty(t, Server{Name: "trucks", Kind: kind, URL: server.URL})
			for question, ask := range questions(t, c) {
				c.remote.Timeout = time.Minute
				if f.name == "time-out" {
					c.remote.Timeout = 20 * time.Millisecond
				}
				server.Set(f.fault)
				failsWith(t, ask(), `road server "trucks"`, f.want)

				// Only the first of these requests fails.
				var requests atomic.Int64
				server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
					number := requests.Add(1)
					if number == 1 {
						f.fault(w, r, engine)
					} else {
						engine.ServeHTTP(w, r)
					}
				})
				c.remote.Timeout *= 50
				if err := ask(); err != nil || requests.Load() < 2 {
					t.Errorf("%s: after %d requests: %v", question, requests.Load(), err)
				}
			}
		})
	}
}

func lastingFaults(t *testing.T, kind Kind, server *roadstest.Server) {
	elsewhere := roadstest.OSRM(t, 100)
	ownRefusal := `{"error_code":125,"error":"no such costing","code":"InvalidValue","message":"no such costing"}`
	oneTooMany := replacing(`":[[`, `":[[],[`, `"legs":[`, `"legs":[{},`)
	wrongTypes := replacing(`":[[`, `":[["near",`, `"legs":[`, `"legs":[7,`)
	redirect := func(code int) roadstest.Fault { return answer(code, "", "Location", elsewhere.URL) }
	for _, f := range []faultCase{
		{name: "redirect", fault: redirect(302), want: "302 Found, and redirects are not followed"},
		{name: "redirect that keeps the body", fault: redirect(307), want: "redirects are not followed"},
		{name: "a page", fault: answer(200, "<html>Sign in</html>"), want: "wrong shape: it is not JSON"},
		{name: "a list", fault: answer(200, "[1, 2]"), want: "wrong shape"},
		{name: "an empty object", fault: answer(200, "{}"), want: "wrong shape"},
		{name: "a row or a leg too many", fault: oneTooMany, want: "wrong shape"},
		{name: "text for numbers", fault: wrongTypes, want: "wrong shape"},
		{name: "no key", fault: answer(401, ""), want: "401 Unauthorized; check its key"},
		{name: "another service", fault: answer(404, "<html>"), want: "404 Not Found; check that the URL"},
		{name: "an hour's pause", fault: answer(429, "", "Retry-After", "3600"), want: "429"},
		{name: "its own refusal", fault: answer(400, ownRefusal), want: "no such costing"},
	} {
		t.Run(f.name, func(t *testing.T) {
			server.Set(f.fault)
			for question, ask := range questions(t, hasty(t, Server{Kind: kind, URL: server.URL})) {
				server.Requests.Store(0)
				failsWith(t, ask(), f.want)
				if server.Requests.Load() != 1 {
					t.Errorf("%s: %d requests", question, server.Requests.Load())
				}
			}
		})
	}
	if elsewhere.Requests.Load() != 0 {
		t.Error("a redirect was followed")
	}
}

func misleadingReplies(t *testing.T, kind Kind, server *roadstest.Server) {
	for _, fault := range []roadstest.Fault{
		replacing("kilometers", "miles", `"code"`, `"fallback_speed_cells":[[0,0]],"code"`),
		replacing(`"distance":`, `"distance":1e9,"was":`, `"distances":[[`, `"distances":[[1e12]],"was":[[`),
		replacing(`"to_index"`, `"other"`, `"distances"`, `"other"`),
	} {
		server.Set(fault)
		failsWith(t, questions(t, hasty(t, Server{Kind: kind, URL: server.URL}))["table"](), "wrong shape")
	}
}

func TestAFetchEndsWithItsContext(t *testing.T) {
	server := roadstest.OSRM(t, 100)
	ctx, cancel := context.WithCancel(t.Context())
	server.Set(func(_ http.ResponseWriter, r *http.Request, _ http.Handler) {
		cancel()
		<-r.Context().Done()
	})
	c := hasty(t, Server{Kind: OSRM, URL: server.URL})
	err := c.Fetch(ctx, NewTable(Origin{}, corners(3)), 1000, func(int, int) {})
	failsWith(t, err, "canceled")
}

func repeatedKeys(t *testing.T, kind Kind, server *roadstest.Server) {
	const key = "s3cret+key"
	file := filepath.Join(t.TempDir(), "key")
	must(t, os.WriteFile(file, []byte("\ufeff"+key+"\r\n"), 0o600))
	var seen atomic.Value
	server.Set(func(w http.ResponseWriter, r *http.Request, _ http.Handler) {
		_, password, _ := r.BasicAuth()
		all := strings.Join([]string{r.URL.Query().Get("api_key"), r.Header.Get("X-Api-Key"), password}, "")
		seen.Store(all)
		text := all + r.URL.RawQuery + r.Header.Get("Authorization")
		reply := fmt.Sprintf(`{"error_code":100,"error":%q,"code":"InvalidQuery","message":%[1]q}`, text)
		answer(400, reply)(w, r, nil)
	})
	for _, s := range []Server{
		{URL: server.URL, KeyFile: file, KeyHeader: "X-Api-Key"},
		{URL: server.URL, KeyFile: file, KeyParameter: "api_key"},
		{URL: server.URL + "/?api_key=s3cret%2Bkey"},
		{URL: strings.Replace(server.URL, "//", "//me:"+key+"@", 1)},
	} {
		s.Kind = kind
		c := hasty(t, s)
		err := questions(t, c)["table"]()
		failsWith(t, err, "***")
		shown := err.Error() + c.Address()
		if seen.Load() != key || strings.Contains(shown, "s3cret") || strings.Contains(shown, "Basic bW") {
			t.Errorf("the server got %q, and the error is: %v", seen.Load(), err)
		}
	}
	server.Requests.Store(0)
	keyless := hasty(t, Server{Kind: kind, URL: server.URL, KeyFile: file + "-gone", KeyHeader: "X"})
	failsWith(t, questions(t, keyless)["table"](), "its key cannot be read")
	if server.Requests.Load() != 0 {
		t.Error("a request went out without its key")
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	for want, server := range map[string]Server{
		"Valhalla or OSRM":        {Kind: "Graph", URL: "http://localhost"},
		"the URL must be":         {Kind: OSRM, URL: "localhost:5000?key=s3cret"},
		"a header or a parameter": {Kind: OSRM, URL: "http://localhost", KeyFile: "key"},
		"a name alone":            {Kind: OSRM, URL: "http://localhost", KeyFile: "key", KeyHeader: "X-Key: s3cret"},
	} {
		_, err := NewClient(server)
		failsWith(t, err, want)
		if err != nil && strings.Contains(err.Error(), "s3cret") {
			t.Error(err)
		}
	}
}
