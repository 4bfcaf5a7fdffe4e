"""The app: all that imports Streamlit. Its browser code is in assets/."""
