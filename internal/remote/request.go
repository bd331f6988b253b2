package remote

import (
	"bytes"
	"cmp"
	"context"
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
)

const (
	maxReplyBytes = 64 << 20
	// longestPause is the longest wait before a retry. A server that asks for more is given up on.
	longestPause = time.Minute
)

// A Request is one question to a server. With a body it is a POST, and otherwise a GET.
type Request struct {
	Path, Query string
	Body        []byte
}

// Declined is a response that would be the same at another attempt. The server may give its reason in the reply.
type Declined struct {
	Code  int
	Reply []byte

	api string
}

// Answer gives the status in words.
func (d *Declined) Answer() string { return answerOf(d.Code) }

func (d *Declined) Error() string {
	return fmt.Sprintf("%s; check that the URL is that of %s", d.Answer(), d.api)
}

// A transient fault may be gone at the next attempt.
type transient struct {
	error
	// pause is how long the server has asked to be left alone, or 0.
	pause time.Duration
}

// Ask sends a request, and sends it again after a transient fault. It returns a reply
// that is not cut off. Its error is a [*Declined] if the server declined.
func (c *Client) Ask(ctx context.Context, r Request) ([]byte, error) {
	backoff := c.Backoff
	for {
		reply, err := c.attempt(ctx, r)
		fault, isTransient := errors.AsType[transient](err)
		if !isTransient || backoff.Steps == 0 || fault.pause > longestPause {
			return reply, err
		}
		pause := max(backoff.Step(), fault.pause)
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil, err
		}
	}
}

// attempt sends a request once, when its turn has come.
func (c *Client) attempt(ctx context.Context, r Request) ([]byte, error) {
	select {
	case c.underWay <- struct{}{}:
		defer c.giveUpTurn()
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, c.Timeout, fmt.Errorf("there was no reply within %v", c.Timeout))
	defer cancel()
	outgoing, err := c.httpRequest(ctx, r)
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
		return nil, fmt.Errorf("its reply is of the wrong shape: it is over %d MiB", maxReplyBytes>>20)
	case err != nil, endsEarly(reply):
		return nil, transient{error: cmp.Or(context.Cause(ctx), errors.New("its reply was cut off"))}
	}
	return reply, nil
}

// giveUpTurn lets another attempt start, once the server has had its rest.
func (c *Client) giveUpTurn() {
	if c.server.Rest == 0 {
		<-c.underWay
		return
	}
	time.AfterFunc(c.server.Rest, func() { <-c.underWay })
}

// endsEarly reports whether a reply stops in the middle of a JSON value, or before one.
func endsEarly(reply []byte) bool {
	err := json.NewDecoder(bytes.NewReader(reply)).Decode(new(json.RawMessage))
	return errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF)
}

// httpRequest addresses a request to the server, and adds the server's key.
func (c *Client) httpRequest(ctx context.Context, r Request) (*http.Request, error) {
	key, err := c.server.key()
	if err != nil {
		return nil, err
	}
	method := http.MethodGet
	if r.Body != nil {
		method = http.MethodPost
	}
	outgoing, err := http.NewRequestWithContext(ctx, method, c.Address()+r.Path, bytes.NewReader(r.Body))
	if err != nil {
		return nil, err
	}

	query := []string{r.Query, c.address.RawQuery}
	if c.server.KeyParameter != "" {
		query = append(query, url.Values{c.server.KeyParameter: {key}}.Encode())
	}
	query = slices.DeleteFunc(query, func(part string) bool { return part == "" })
	outgoing.URL.RawQuery = strings.Join(query, "&")

	outgoing.Header.Set("User-Agent", "stowroute")
	if r.Body != nil {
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

// faultOf says what a response other than 200 means.
func (c *Client) faultOf(response *http.Response, reply []byte) error {
	code := response.StatusCode
	answer := answerOf(code)
	serverFailed := code >= 500 && code != http.StatusNotImplemented
	switch {
	case code >= 300 && code < 400:
		return fmt.Errorf("%s, and redirects are not followed; give the URL that it leads to", answer)
	case code == http.StatusTooManyRequests, code == http.StatusRequestTimeout, serverFailed:
		return transient{error: errors.New(answer), pause: retryAfter(response.Header.Get("Retry-After"))}
	case code == http.StatusUnauthorized, code == http.StatusForbidden:
		return fmt.Errorf("%s; check its key", answer)
	}
	return &Declined{Code: code, Reply: reply, api: c.server.API}
}

func answerOf(code int) string {
	return strings.TrimSpace(fmt.Sprintf("it answered %d %s", code, http.StatusText(code)))
}

// retryAfter reads that header, which holds seconds or a date. It gives 0 for anything else.
func retryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 31); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if when, err := http.ParseTime(header); err == nil {
		return time.Until(when)
	}
	return 0
}
