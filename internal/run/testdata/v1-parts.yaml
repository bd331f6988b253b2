# The result in v1.yaml, as release 374ed69 stores one that takes three ConfigMaps. To keep this file small,
# that release was built with parts of 400 bytes. Parts 0 and 1 are left from a checkpoint that came before.
apiVersion: v1
kind: ConfigMap
metadata:
  name: orders-8c77abd639-result-0
  annotations:
    routing.stowroute.dev/parts: "2 2"
    routing.stowroute.dev/summary: "{\"done\":true,\"expectedCost\":397.348269,\"iterations\":200}"
binaryData:
  result.json.gz: "H4sIAAAAAAAA/+xYwW7jNhC99yuMOQsCSZGixGMXKHrYW1EUxSIHWhzZRGTRIKlkiyAf1O/ojxWSA0SSLcdbxJdCR8ni48ybNzMPfoEn9MG6FhRNwLgWQUXfYQIBK9eaAIqkhCVgI3odrWsDKEZIAsE1XRwOvkDlQgTFGUm5ZDxjCeD3I1YRzZfhl6yUacYLlpcJeNdF/OK6tn+fQNcG9E/9h8Mb8vZBAPWtj21vqwZBQfRd9QgJGBuibisERXlKOc1lkcAz2t0+gqKFTKBunPO/B+wDz4pMZjIBg0ftY+d7JCIVLxXjkIDH2Pm2f1eojKgshwRCdMfT5VUXojugBwVfEU3YuC42GCEB7b190s3pICEwsHM4nWr1ob8luFpDArV3h69YnxLrH37x7i3NZ2vivg+yFAk02O76J5ay1+QKyPDxD+Nof6j22vorAbGUjaCKERRJyw+hhgM3oz28PvSIV4tLZSpkJstxdVnJpuWVZZ5Jel5eoWgxLi+lSlDFyVJ5/9CPWFtszCZ6bXBT9Q=="
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: orders-8c77abd639-result-0-0
binaryData:
  part: "il4s9lE3J2EsscuH4rwRQnty3vkoesVHHdGAir7DEdk34NK74GZpdjvuUMwRm79hs/1r4+raVhimHJYL3WIwPF4VpxiHk9+Y5geoNJV3QCXTUl9HnVP3p/OPG308NrZvgzPyOFeUX+LvWYe9bXebg672tsVJeKc0J8VlYtSd+aQ78+XEf+gRkZL7P5INo+XOj/CU/6dHam/Nbo6dzxRYjJDlGFiKD6HmI1eMw5STMOVHwvtVe+92OuLG9pPPOj8VHyVKcJWJi81r257MqLcN3rTyhrRHC0Eskxiswa3T3sySv7IG+Shzmha3bBtepFLkpcjfl41gZLZrBCM0n+2aUpFcETbbNaRUlC7tmp+9NrXzZrNFc9bgjCvKLnG8RTPbuHKmpIWhw1I6ovMMZtZO5TLIuWIaW+vvm0rX//w918rlKf++VpdHsrjcECzl5xF0xqAPp8W9dxGbeRiMK74wL73xbnubXEmas7GkxGSSXAIaLnwOFk0Zvxnr4SR22OqATT/YVmu+WvPVmq/WfLXmqw=="
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: orders-8c77abd639-result-0-1
binaryData:
  part: "NV+t+R399Cfa/tWar9Z8teb/V2teufYJ/Q4HcX97mfyXnZbL5vz14fWnfwMAAP//rAkX56AXAAA="
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: orders-8c77abd639-result-0-2
binaryData:
  part: "WkQ/rbRUolT0YrGPujkJY4ldPhTnjRDak/POR9ErPuqI5tR5I7JvwKV3wc3S7HbcoZgjNn/DZvvXxtW1rTBMOSwXusVgeLwqTjEOJ78xzQ9QaSrvgEqmpb6OOqfuT+cfN/p4bGzfBmfkca4ov8Tfsw572+42B13tbYuT8E5pTorLxKg780l35suJ/9AlIiX3vyQbRsudL+Ep/0+X1N6a3Rw7nymwGCHLMbAUH0LNR64YhyknYcqPhPer9t7tdMSN7SefdX4qPkqU4CoTF5vXtj2ZUW8bvGnlDWmPFoJYJjFYg1unvZklf2UN8lHmNC1u2Ta8SKXIS5G/LxvByGzXCEZoPts1pSK5Imy2a0ipKF3aNT97bWrnzWaL5qzBGVeUXeJ4i2a2ceVMSQtDh6V0ROcZzKydymWQc8U0ttbfN5Wu//l7rpXLU/59rS6PZHG5IVjKzyPojEEfTot77yI28zAYV3xhXnrj3fY2uZI0Z2NJickkuQQ0HPgcLJoyfjPWw0nssNUBm36wrdZ8tearNQ=="
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: orders-8c77abd639-result-0-3
binaryData:
  part: "X635as1Xa75a8zv66U+0/as1X635as3/r9a8cu0T+h0O4v72MvmXnZbL5vz14fWnfwMAAP//AVINaawXAAA="
