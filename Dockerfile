ARG BUILDER=golang:1.26

FROM ${BUILDER} AS build
WORKDIR /src
COPY go.mod go.sum ./
COPY api api
COPY cmd cmd
COPY controllers controllers
COPY internal internal
COPY solver solver
ENV CGO_ENABLED=0
RUN ["go", "build", "-ldflags=-s -w", "-o", "/stowroute", "./cmd/stowroute"]

FROM scratch
COPY --from=build /stowroute /stowroute
USER 65532:65532
ENTRYPOINT ["/stowroute"]
