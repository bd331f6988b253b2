package roads

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"k8s.io/apimachinery/pkg/util/wait"
)

const (
	// requestsAtOnce is of one client, whatever number of plans it works for.
	requestsAtOnce = 4
	maxReplyBytes  = 64 << 20
	// A server that asks for a longer pause is given up on for now.
	longestPause = time.Minute
)

// Client asks one server. It is safe for concurrent use.
type Client struct {
	server  Server
	address *url.URL
	api     api
	turns   chan struct{}
	// The most pairs in a request for a table, and the most legs in one for a route.
	pairs, legs limit

	timeout time.Duration // of one request
	backoff wait.Backoff  // a step for each retry
}

// An api turns questions into the requests of one kind of server, and reads the replies.
type api interface {
	// table asks where the targets were put only if withSnaps is set.
	table(v Vehicle, sources, targets []Place, withSnaps bool) request
	readTable(reply []byte) (*tile, error)
	route(v Vehicle, stops []Place) request
	readRoute(reply []byte) ([][]Place, error)
	// readRefusal is nil for a reply that is not the server's own.
	readRefusal(reply []byte) *refusal
}

// A request with a body is a POST.
type request struct {
	path, query string
	body        []byte
}

// NewClient checks the server's settings, and asks it nothing yet.
func NewClient(server Server) (*Client, error) {
	address, err := server.check()
	if err != nil {
		return nil, err
	}
	server.Name = cmp.Or(server.Name, address.Host)
	c := &Client{
		server: server, address: address, turns: make(chan struct{}, requestsAtOnce),
		timeout: 2 * time.Minute, backoff: wait.Backoff{Duration: 500 * time.Millisecond, Factor: 2, Jitter: 0.5, Steps: 4},
	}
	// Each starts from the limits that its server has by default.
	if server.Kind == Valhalla {
		c.api, c.pairs.most, c.legs.most = valhalla{}, 50*50, 19
	} else {
		c.api, c.pairs.most, c.legs.most = osrm{}, 100*100, 99
	}
	return c, nil
}

// Kind is that of the server.
func (c *Client) Kind() Kind { return c.server.Kind }

// Address is the server's URL without its query, user and password.
func (c *Client) Address() string {
	return c.address.Scheme + "://" + c.address.Host + strings.TrimRight(c.address.EscapedPath(), "/")
}

// A transient fault may be gone at the next attempt.
type transient struct {
	error
	// pause is what the server asks for, or 0.
	pause time.Duration
}

// ask returns a reply that is whole JSON. Its error is a [*refusal] if the server declined.
func (c *Client) ask(ctx context.Context, r request) ([]byte, error) {
	for backoff := c.backoff; ; {
		reply, err := c.attempt(ctx, r)
		fault, again := errors.AsType[transient](err)
		if !again || backoff.Steps == 0 || fault.pause > longestPause {
			return reply, err
		}
		select {
		case <-time.After(max(backoff.Step(), fault.pause)):
		case <-ctx.Done():
			return nil, err
		}
	}
}

func (c *Client) attempt(ctx context.Context, r request) ([]byte, error) {
	select {
	case c.turns <- struct{}{}:
		defer func() { <-c.turns }()
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, c.timeout, fmt.Errorf("there was no reply within %v", c.timeout))
	defer cancel()
	outgoing, err := c.prepare(ctx, r)
	if err != nil {
		return nil, err
	}
	// A transport, unlike a client, follows no redirect and puts no URL in its errors.
	response, err := http.DefaultTransport.RoundTrip(outgoing)
	if err != nil {
		return nil, transient{error: cmp.Or(context.Cause(ctx), err)}
	}
	defer func() { _ = response.Body.Close() }()
	reply, err := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes+1))
	switch {
	case response.StatusCode != http.StatusOK:
		return nil, c.faultOf(response, reply)
	case len(reply) > maxReplyBytes:
		return nil, wrongShape("it is over %d MiB", maxReplyBytes>>20)
	case err != nil, endsEarly(reply):
		return nil, transient{error: cmp.Or(context.Cause(ctx), errors.New("its reply was cut off"))}
	}
	return reply, nil
}

func endsEarly(reply []byte) bool {
	err := json.NewDecoder(bytes.NewReader(reply)).Decode(new(json.RawMessage))
	return errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF)
}

func (c *Client) prepare(ctx context.Context, r request) (*http.Request, error) {
	key, err := c.server.key()
	if err != nil {
		return nil, err
	}
	method, query := http.MethodGet, []string{r.query, c.address.RawQuery}
	if r.body != nil {
		method = http.MethodPost
	}
	if c.server.KeyParameter != "" {
		query = append(query, url.Values{c.server.KeyParameter: {key}}.Encode())
	}
	outgoing, err := http.NewRequestWithContext(ctx, method, c.Address()+r.path, bytes.NewReader(r.body))
	if err != nil {
		return nil, err
	}
	outgoing.URL.RawQuery = strings.Join(slices.DeleteFunc(query, func(part string) bool { return part == "" }), "&")
	outgoing.Header.Set("User-Agent", "stowroute")
	if r.body != nil {
		outgoing.Header.Set("Content-Type", "application/json")
	}
	if user := c.address.User; user != nil {
		password, _ := user.Password()
		outgoing.SetBasicAuth(user.Username(), password)
	}
	if c.server.KeyHeader != "" {
		outgoing.Header.Set(c.server.KeyHeader, key)
	}
	return outgoing, nil
}

func (c *Client) faultOf(response *http.Response, reply []byte) error {
	code := response.StatusCode
	answer := strings.TrimSpace(fmt.Sprintf("it answered %d %s", code, http.StatusText(code)))
	switch own := c.api.readRefusal(reply); {
	case code >= 300 && code < 400:
		return fmt.Errorf("%s, and redirects are not followed; give the URL that it leads to", answer)
	case code == http.StatusTooManyRequests, code == http.StatusRequestTimeout, code >= 500 && code != http.StatusNotImplemented:
		return transient{errors.New(answer), retryAfter(response.Header.Get("Retry-After"))}
	case code == http.StatusRequestEntityTooLarge, code == http.StatusRequestURITooLong:
		return &refusal{text: answer, tooLarge: true}
	case code == http.StatusUnauthorized, code == http.StatusForbidden:
		return fmt.Errorf("%s; check its key", answer)
	case own != nil:
		return own
	}
	return fmt.Errorf("%s; check that the URL is that of %s", answer, c.server.Kind)
}

func retryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 31); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if when, err := http.ParseTime(header); err == nil {
		return time.Until(when)
	}
	return 0
}

// explain names the server in an error that leaves the package. What a server
// says may repeat the request, so keys are struck out.
func (c *Client) explain(err error) error {
	if err == nil {
		return nil
	}
	text := err.Error()
	for _, secret := range c.secrets() {
		for _, spelling := range []string{secret, url.QueryEscape(secret), strings.Trim(strconv.Quote(secret), `"`)} {
			text = strings.ReplaceAll(text, spelling, "***")
		}
	}
	const mostRunes = 400
	printable := []rune(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	return fmt.Errorf("road server %q: %s", c.server.Name, string(printable[:min(len(printable), mostRunes)]))
}

// secrets are in order of length, so that none is left in part.
func (c *Client) secrets() []string {
	key, _ := c.server.key()
	// Of "Bearer abc", a server may repeat the last word alone.
	secrets := []string{key, key[strings.LastIndex(key, " ")+1:]}
	if user := c.address.User; user != nil {
		password, _ := user.Password()
		secrets = append(secrets, cmp.Or(password, user.Username()), base64.StdEncoding.EncodeToString([]byte(user.Username()+":"+password)))
	}
	for part := range strings.SplitSeq(c.address.RawQuery, "&") {
		_, value, _ := strings.Cut(part, "=")
		plain, _ := url.QueryUnescape(value)
		secrets = append(secrets, value, plain)
	}
	// Anything shorter is no key, and would be struck out of other words.
	const shortest = 4
	slices.SortFunc(secrets, func(a, b string) int { return len(b) - len(a) })
	return slices.DeleteFunc(secrets, func(secret string) bool { return len(secret) < shortest })
}
