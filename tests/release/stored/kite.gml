graph [
  node [
    id 0
    label "5"
  ]
  node [
    id 1
    label "3"
  ]
  node [
    id 2
    label "9"
  ]
  node [
    id 3
    label "1"
  ]
  edge [
    source 0
    target 1
  ]
  edge [
    source 0
    target 2
  ]
  edge [
    source 1
    target 2
  ]
  edge [
    source 1
    target 3
  ]
  edge [
    source 2
    target 3
  ]
]
