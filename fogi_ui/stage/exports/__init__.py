"""Slides as pictures, films, PDF, PowerPoint and offline HTML.

Each export is a `Job`, which asks a browser for pictures and puts them together. That browser is
the visitor's own in the app (views/present/exports.py), and a headless one elsewhere.
"""
