# At a release, fill in these five. docs/installing.md says how.
{% set version = "FILL_IN" %}
{% set sdist_url = "FILL_IN" %}
{% set sdist_sha256 = "FILL_IN" %}
{% set home = "FILL_IN" %}
{% set maintainer = "FILL_IN" %}

package:
  name: mulfold
  version: {{ version }}

source:
  url: {{ sdist_url }}
  sha256: {{ sdist_sha256 }}

build:
  number: 0
  skip: true  # [py < 311]
  run_exports:
    - {{ pin_subpackage("mulfold", max_pin="x.x") }}
  # It is compiled in from its header.
  ignore_run_exports:
    - xxhash

requirements:
  build:
    - {{ compiler("cxx") }}
    - {{ stdlib("c") }}
    - cmake >=3.26
    - ninja
  host:
    - python
    - pip
    - scikit-build-core >=1.0
    - nanobind >=3.1,<4
    - libboost-headers >=1.85
    - nauty >=2.7
    - xxhash >=0.8
    - zlib
  run:
    - python
    - numpy >=1.26
    - {{ pin_compatible("nauty", max_pin="x.x") }}
    # For PDF and PNG. It brings cairo.
    - pango >=1.44

test:
  imports:
    - mulfold
  commands:
    - mulfold --version | grep -F "{{ version }}"
    - echo '((A,A),B);' | mulfold fold | grep -F '(((A)#H1,#H1),B);'
    - echo '((A#H1,A#H2),(#H2,A#H3),(#H3,#H1));' | gzip | mulfold canon | grep -F '#H3'
    - echo '((A,A),B);' | mulfold draw -o tree.pdf && test -s tree.pdf

about:
  home: {{ home }}
  summary: Infer, fold, encode, compare and draw multi-labeled trees and phylogenetic networks
  # nauty and zlib are shared libraries here, and bring their own.
  license: MIT AND BSD-2-Clause AND BSD-3-Clause AND BSL-1.0
  license_file:
    - LICENSE
    - licenses/boost.txt
    - licenses/nanobind.txt
    - licenses/robin-map.txt
    - licenses/xxhash.txt

extra:
  additional-platforms:
    - linux-aarch64
    - osx-arm64
  recipe-maintainers:
    - {{ maintainer }}
