# The same file stands at the root, for conda, and in binder/, where Binder looks.
name: kdvlab
channels:
  - conda-forge
dependencies:
  - python=3.11
  - openjdk=17
  - maven=3.9
  - fontconfig
  - fonts-conda-forge
  - pip
  - pip:
      - jupyterlab==4.7.0
      # Binder comes with a Notebook that is tied to an older JupyterLab.
      - notebook==7.7.0
      - nbconvert==7.18.0
      - jjava==1.0a8
