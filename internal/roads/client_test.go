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
		Valhalla: roadstest.Town, OSRM: func(t testing.TB) *roadstest.Server { return roadstest.OSRM(t, 100) },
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

func replacing(pairs ...string) roadstest.Fault {
	return altered(func(_ http.Header, body string) string { return strings.NewReplacer(pairs...).Replace(body) })
}

// questions asks for a table and for a shape, and checks an answer that comes.
func questions(t *testing.T, c *Client) map[string]func() error {
	places := placesAt(roadstest.Market, roadstest.Mill)
	return map[string]func() error{
		"table": func() error {
			table := NewTable(Origin{}, places)
			err := fill(t, c, table)
			if metres, _, open := table.Leg(0, 1); open != (err == nil) || open && metres/10 != 125 {
				t.Errorf("the leg is %d m, and open is %v, with the error %v", metres, open, err)
			}
			return err
		},
		"shape": func() error {
			shapes := NewShapes(Origin{}, nil)
			err := c.FetchShapes(t.Context(), shapes, chainOf(places))
			if line := shapes.Lines[Leg{places[0], places[1]}]; (len(line) >= 3) != (err == nil) {
				t.Errorf("the line is %v, with the error %v", line, err)
			}
			return err
		},
	}
}

func passingFaults(t *testing.T, kind Kind, server *roadstest.Server) {
	faults := []struct {
		name, message string
		fault         roadstest.Fault
	}{
		{"429", "429 Too Many Requests", answer(429, "", "Retry-After", "0")},
		{"503", "503 Service Unavailable", answer(503, "<html>")},
		{"time-out", "no reply within", func(_ http.ResponseWriter, r *http.Request, _ http.Handler) { <-r.Context().Done() }},
		{"cut off before its length", "cut off", altered(func(h http.Header, body string) string {
			h.Set("Content-Length", strconv.Itoa(len(body)))
			return body[:len(body)/2]
		})},
		{"cut off with no length", "cut off", altered(func(_ http.Header, body string) string { return body[:len(body)/2] })},
		{"connection closed", "EOF", func(http.ResponseWriter, *http.Request, http.Handler) { panic(http.ErrAbortHandler) }},
	}
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			c := hasty(t, Server{Name: "trucks", Kind: kind, URL: server.URL})
			for question, ask := range questions(t, c) {
				if c.timeout = time.Minute; f.name == "time-out" {
					c.timeout = 20 * time.Millisecond
				}
				server.Set(f.fault)
				failsWith(t, ask(), `road server "trucks"`, f.message)

				var failures atomic.Int64
				server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
					if failures.Add(1) <= 1 {
						f.fault(w, r, engine)
					} else {
						engine.ServeHTTP(w, r)
					}
				})
				c.timeout *= 50
				if err := ask(); err != nil || failures.Load() < 2 {
					t.Errorf("%s: after %d requests: %v", question, failures.Load(), err)
				}
			}
		})
	}
}

func lastingFaults(t *testing.T, kind Kind, server *roadstest.Server) {
	elsewhere := roadstest.OSRM(t, 100)
	faults := []struct {
		name, message string
		fault         roadstest.Fault
	}{
		{"redirect", "302 Found, and redirects are not followed", answer(302, "", "Location", elsewhere.URL)},
		{"redirect that keeps the body", "redirects are not followed", answer(307, "", "Location", elsewhere.URL)},
		{"a page", "wrong shape: it is not JSON", answer(200, "<html>Sign in</html>")},
		{"a list", "wrong shape", answer(200, "[1, 2]")},
		{"an empty object", "wrong shape", answer(200, "{}")},
		{"a row or a leg too many", "wrong shape", replacing(`":[[`, `":[[],[`, `"legs":[`, `"legs":[{},`)},
		{"text for numbers", "wrong shape", replacing(`":[[`, `":[["near",`, `"legs":[`, `"legs":[7,`)},
		{"no key", "401 Unauthorized; check its key", answer(401, "")},
		{"another service", "404 Not Found; check that the URL", answer(404, "<html>")},
		{"an hour's pause", "429", answer(429, "", "Retry-After", "3600")},
		{"its own refusal", "no such costing", answer(400, `{"error_code":125,"error":"no such costing","code":"InvalidValue","message":"no such costing"}`)},
	}
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			server.Set(f.fault)
			for question, ask := range questions(t, hasty(t, Server{Kind: kind, URL: server.URL})) {
				server.Requests.Store(0)
				if failsWith(t, ask(), f.message); server.Requests.Load() != 1 {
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

func TestRetryAfter(t *testing.T) {
	if seconds, none := retryAfter("7"), retryAfter("soon"); seconds != 7*time.Second || none != 0 {
		t.Errorf("%v and %v", seconds, none)
	}
	if pause := retryAfter(time.Now().Add(48 * time.Hour).UTC().Format(http.TimeFormat)); pause < 24*time.Hour {
		t.Errorf("a date gives %v", pause)
	}
}

func TestAFetchEndsWithItsContext(t *testing.T) {
	server := roadstest.OSRM(t, 100)
	ctx, cancel := context.WithCancel(t.Context())
	server.Set(func(_ http.ResponseWriter, r *http.Request, _ http.Handler) {
		cancel()
		<-r.Context().Done()
	})
	failsWith(t, hasty(t, Server{Kind: OSRM, URL: server.URL}).Fetch(ctx, NewTable(Origin{}, corners(3)), 1000, func(int, int) {}), "canceled")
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
		answer(400, fmt.Sprintf(`{"error_code":100,"error":%q,"code":"InvalidQuery","message":%[1]q}`, text))(w, r, nil)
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
		if failsWith(t, err, "***"); seen.Load() != key || strings.Contains(err.Error()+c.Address(), "s3cret") || strings.Contains(err.Error(), "Basic bW") {
			t.Errorf("the server got %q, and the error is: %v", seen.Load(), err)
		}
	}
	server.Requests.Store(0)
	failsWith(t, questions(t, hasty(t, Server{Kind: kind, URL: server.URL, KeyFile: file + "-gone", KeyHeader: "X"}))["table"](), "its key cannot be read")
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
		if failsWith(t, err, want); err != nil && strings.Contains(err.Error(), "s3cret") {
			t.Error(err)
		}
	}
}

func FuzzReplies(f *testing.F) {
	for _, seed := range []string{
		`{"code":"Ok","durations":[[1]],"distances":[[null]],"destinations":[{"location":[1,2]}]}`,
		`{"units":"kilometers","sources_to_targets":[[{"to_index":0,"time":1,"distance":2,"end_lat":1,"end_lon":2}]],"targets":[{"lat":1,"lon":2}]}`,
		`{"units":"kilometers","sources_to_targets":{"durations":[[1]],"distances":[[2]]}}`,
		`{"trip":{"legs":[{"shape":"_p~iF~ps|U"}]},"routes":[{"legs":[{"steps":[{"geometry":"_p~iF~ps|U"}]}]}]}`,
		`{"error_code":150,"error":"Exceeded max locations: 2500.0","code":"TooBig","message":"maximum (5)"}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, api := range []api{valhalla{}, osrm{}} {
			// Whatever is accepted can be stored and read again.
			table, shapes, b := NewTable(Origin{}, []Place{{}, {1, 1}}), NewShapes(Origin{}, nil), block{[]int{0}, []int{1}}
			if reply, err := api.readTable(data); err == nil && reply.check(1, 1) == nil {
				filling := &fetch{table: table, progress: func(int, int) {}}
				_ = filling.keepSnaps(b, reply)
				filling.keep(b, reply)
				_, err := DecodeTable(table.Encode())
				must(t, err)
			}
			if lines, err := api.readRoute(data); err == nil && len(lines) > 0 && lines[0] != nil {
				shapes.Lines[Leg{}] = lines[0]
				_, err := DecodeShapes(shapes.Encode())
				must(t, err)
			}
			if r := api.readRefusal(data); r != nil {
				l := limit{most: 100}
				if l.learn(100, r.stated); l.most < 1 || l.most >= 100 {
					t.Fatalf("it learnt %d", l.most)
				}
			}
		}
	})
}
